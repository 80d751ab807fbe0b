<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;

/** Takes images out of galleries. Products can share an image's row, and rows a file. */
final class ImageRemoval
{
    public function __construct(private readonly Database $db, private readonly Attributes $attributes)
    {
    }

    /**
     * @param array $images as {@see ProductTables::gallery()} gives them
     * @return string[] the files that no gallery has any longer
     */
    public function remove(array $images): array
    {
        if (!$images) {
            return [];
        }
        $ids = Text::ids(array_column($images, 'value_id'));
        $owners = Text::ids(array_column($images, 'link'));
        $pairs = implode(',', array_map(fn(array $image) => "'{$image['value_id']} {$image['link']}'", $images));
        $tables = [
            'catalog_product_entity_media_gallery_value',
            'catalog_product_entity_media_gallery_value_to_entity',
        ];
        foreach ($tables as $table) {
            $this->db->run(
                "DELETE FROM {{$table}} WHERE value_id IN (...) AND CONCAT(value_id, ' ', entity_id) IN ($pairs)",
                $ids,
            );
        }
        $shared = $this->db->ids(
            'SELECT value_id FROM {catalog_product_entity_media_gallery_value_to_entity} WHERE value_id IN (...)',
            $ids,
        );
        $this->db->delete('catalog_product_entity_media_gallery', 'value_id', array_diff($ids, $shared));
        $files = array_filter(array_column($images, 'file'));
        $used = $this->db->rows(
            'SELECT t.entity_id, g.value FROM {catalog_product_entity_media_gallery} g
            LEFT JOIN {catalog_product_entity_media_gallery_value_to_entity} t USING (value_id) WHERE g.value IN (...)',
            $files,
        );

        // A store view in which such an image had a role follows the default again.
        $gone = array_flip(array_map(fn(array $image) => "{$image['link']} {$image['file']}", $images));
        foreach ($used as $row) {
            unset($gone["{$row['entity_id']} {$row['value']}"]);
        }
        $roles = implode(',', array_column($this->attributes->roles(), 'id'));
        $held = $this->db->rows(
            "SELECT value_id, entity_id, value FROM {catalog_product_entity_varchar}
            WHERE entity_id IN (...) AND attribute_id + 0 IN ($roles) AND store_id + 0 > 0",
            $owners,
        );
        $void = array_filter($held, fn(array $row) => isset($gone["{$row['entity_id']} {$row['value']}"]));
        $this->db->delete('catalog_product_entity_varchar', 'value_id', Text::ids(array_column($void, 'value_id')));
        return array_values(array_diff($files, array_column($used, 'value')));
    }
}
