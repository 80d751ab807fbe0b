<?php

declare(strict_types=1);

namespace Sluice\Engine\Option;

use Magento\Framework\App\Filesystem\DirectoryList;
use Magento\Framework\Filesystem;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Write\MediaFiles;

/** Reads what REST does not tell of options: their store views' own labels, and their swatches. */
final class OptionReader
{
    public function __construct(
        private readonly Database $db,
        private readonly OptionTables $tables,
        private readonly MediaFiles $media,
        private readonly Filesystem $filesystem,
    ) {
    }

    /** @param string[] $files paths of swatch images whose hashes are wanted, besides those in use */
    public function read(array $codes, array $files): array
    {
        return array_map(fn (array $one) => $this->attribute($one, $files), $this->tables->attributes($codes));
    }

    private function attribute(array $attribute, array $files): array
    {
        $type = $attribute['swatch_type'];
        $options = $this->tables->options((int) $attribute['attribute_id']);
        $ids = array_column($options, 'option_id');
        $labels = $this->byOption('eav_attribute_option_value', 'store_id > 0', $ids);
        $swatches = match ($type) {
            'text' => $this->byOption(OptionTables::SWATCHES, 'type = ' . OptionTables::TEXT, $ids),
            'visual' => $this->byOption(
                OptionTables::SWATCHES,
                sprintf('store_id = 0 AND type IN (%d, %d)', OptionTables::COLOUR, OptionTables::IMAGE),
                $ids,
            ),
            default => [],
        };
        return [
            'code' => $attribute['attribute_code'],
            'swatch_type' => $type,
            'options' => array_map(
                fn (array $option) => [
                    'id' => (string) $option['option_id'],
                    'label' => $option['label'],
                    'labels' => (object) ($labels[$option['option_id']] ?? []),
                    'swatches' => (object) ($swatches[$option['option_id']] ?? []),
                ],
                $options,
            ),
            'files' => (object) $this->hashes([...$files, ...($type === 'visual' ? array_column($swatches, 0) : [])]),
        ];
    }

    /** @return array<int, array<int, string>> a table's values that are not empty, by option and store view */
    private function byOption(string $table, string $condition, array $ids): array
    {
        $values = [];
        $sql = "SELECT option_id, store_id, value FROM {{$table}}
            WHERE option_id IN (...) AND value <> '' AND $condition";
        foreach ($this->db->rows($sql, $ids) as $row) {
            $values[$row['option_id']][$row['store_id']] = $row['value'];
        }
        return $values;
    }

    /** @return array<string, string> the SHA-256 of each file that the store has */
    private function hashes(array $paths): array
    {
        $folder = $this->filesystem->getDirectoryRead(DirectoryList::MEDIA);
        $hashes = [];
        foreach (array_unique($paths) as $path) {
            if ($this->media->has(OptionTables::SWATCH_IMAGES, $path)) {
                $hashes[$path] = hash('sha256', $folder->readFile(OptionTables::SWATCH_IMAGES . $path));
            }
        }
        return $hashes;
    }
}
