<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;

/** What the videos of galleries show. Their preview images are entries like any other. */
final class Videos
{
    public const MEDIA_TYPE = 'external-video';

    private const TABLE = 'catalog_product_entity_media_gallery_value_video';

    /** The characters that each column holds for sure. */
    private const COLUMNS = [
        'provider' => 32,
        'url' => 21845,
        'title' => 255,
        'description' => 21845,
        'metadata' => 21845,
    ];

    public function __construct(private readonly Database $db)
    {
    }

    /** @return array<string, ?string>|null the row for a gallery's entry, if that says what a video shows */
    public static function row(array $entry): ?array
    {
        $content = $entry['extension_attributes']['video_content'] ?? null;
        if ($content === null) {
            return null;
        }
        $row = [];
        foreach (self::COLUMNS as $column => $most) {
            $row[$column] = Text::within($content["video_$column"] ?? null, $most, "a video's $column");
        }
        Refusal::unless($row['url'] !== null, 'a video with no URL');
        return $row;
    }

    /** @param array<int, array> $wanted the default rows, by the id of their entry */
    public function write(array $wanted): void
    {
        $stored = $this->db->groups(
            'value_id',
            'SELECT * FROM {' . self::TABLE . '} WHERE value_id IN (...)',
            array_keys($wanted),
        );
        $rows = [];
        foreach ($wanted as $id => $row) {
            $held = array_column($stored[$id] ?? [], null, 'store_id');
            $rows[] = ['value_id' => $id, 'store_id' => 0] + $row;
            // Any save in a store view copies the texts there, and a copy of an old one would hide the new.
            foreach (array_diff_key($held, [0 => true]) as $view => $own) {
                $left = [];
                foreach (array_keys(self::COLUMNS) as $column) {
                    $left[$column] = $own[$column] === ($held[0][$column] ?? null) ? $row[$column] : $own[$column];
                }
                $rows[] = ['value_id' => $id, 'store_id' => $view] + $left;
            }
        }
        $this->db->insert(self::TABLE, $rows, array_keys(self::COLUMNS));
    }
}
