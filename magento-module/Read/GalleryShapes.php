<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;

/** Products' galleries as REST shows them. */
final class GalleryShapes
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes
    ) {
    }

    /** @param array $values those of the image roles, as {@see ProductTables::values()} gives them */
    public function addTo(array $products, array $values, Selection $wanted): array
    {
        $galleries = $this->tables->gallery(array_keys($products));
        $videos = $this->videos($galleries);
        $roles = $this->attributes->roles();
        foreach (array_keys($products) as $link) {
            $entries = fn (int $storeId) => self::entries(
                $galleries[$link] ?? [],
                array_intersect_key(($values[$link][$storeId] ?? []) + ($values[$link][0] ?? []), $roles),
                $videos,
                $storeId
            );
            $products[$link]['media_gallery_entries'] = $entries($wanted->storeId);
            foreach ($wanted->views as $at => $view) {
                $products[$link]['views'][$at]['media_gallery_entries'] = $entries($view);
            }
        }
        return $products;
    }

    private static function entries(array $gallery, array $roles, array $videos, int $storeId): array
    {
        $entries = [];
        foreach ($gallery as $id => $image) {
            $entry = ['id' => $id, 'media_type' => $image['media_type'], 'file' => $image['file']]
                + ProductTables::shown($image, $storeId)
                + ['types' => array_keys($roles, $image['file'], true)];
            $video = $videos[$id][$storeId] ?? $videos[$id][0] ?? null;
            $entries[] = $entry + ($video ? ['extension_attributes' => ['video_content' => $video]] : []);
        }
        usort($entries, fn (array $one, array $other) => $one['position'] <=> $other['position']);
        return $entries;
    }

    /** @return array<int, array<int, array>> what each video shows, by its id and store view */
    private function videos(array $galleries): array
    {
        $films = array_filter(array_merge(...$galleries), fn (array $image) => $image['media_type'] !== 'image');
        $videos = [];
        $sql = 'SELECT * FROM {catalog_product_entity_media_gallery_value_video} WHERE value_id IN (...)';
        foreach ($this->db->rows($sql, Text::ids(array_column($films, 'value_id'))) as $row) {
            $video = ['media_type' => 'external-video'];
            foreach (['provider', 'url', 'title', 'description', 'metadata'] as $field) {
                $video["video_$field"] = $row[$field];
            }
            $videos[$row['value_id']][$row['store_id']] = $video;
        }
        return $videos;
    }
}
