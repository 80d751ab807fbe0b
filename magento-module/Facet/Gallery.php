<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\ImageRemoval;
use Sluice\Engine\Write\MediaFiles;
use Sluice\Engine\Write\ValueRows;
use Sluice\Engine\Write\Videos;

/** A product's images and videos. A store view gets a row only for what it is to show otherwise than the default. */
final class Gallery implements Facet
{
    private const FILES = 'catalog_product_entity_media_gallery';
    private const SETTINGS = 'catalog_product_entity_media_gallery_value';
    private const OWNERS = 'catalog_product_entity_media_gallery_value_to_entity';
    private const FIELDS = [
        'id',
        'file',
        'media_type',
        'label',
        'position',
        'disabled',
        'types',
        'content',
        'extension_attributes',
    ];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
        private readonly Sites $sites,
        private readonly MediaFiles $files,
        private readonly ValueRows $values,
        private readonly ImageRemoval $removal,
        private readonly Videos $videos,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->body['media_gallery_entries']);
    }

    public function planner(array $changes): \Closure
    {
        $galleries = $this->tables->gallery(Change::ids($changes));
        return function (Change $change) use ($galleries): array {
            $left = $galleries[$change->id] ?? [];
            $entries = [];
            foreach ($change->body['media_gallery_entries'] as $given) {
                $entry = $this->entry($given, $left);
                $entries[] = $entry;
                unset($left[$entry['stored']['value_id'] ?? 0]);
            }
            $roles = array_merge(...array_column($entries, 'roles'));
            Refusal::unless($roles === array_values(array_unique($roles)), 'a role on two images');
            Refusal::unless(!array_diff($roles, array_keys($this->roles($change))), 'an unknown image role');
            $same = !$left && !array_filter(array_column($entries, 'upload'));
            Refusal::unless($same || !$change->storeId, 'adding or removing an image in a store view');
            return ['entries' => $entries, 'removed' => $left];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $effects->freed($this->removal->remove(array_merge(...array_column($plans, 'removed'))));
        $attribute = $this->attributes->all()['media_gallery']->id;
        $new = $owners = $settings = $stored = $videos = [];
        foreach ($plans as $at => $plan) {
            foreach ($plan['entries'] as $place => $entry) {
                $file = $plans[$at]['entries'][$place]['file'] =
                    $entry['stored']['file'] ?? $this->files->store($entry['upload']);
                if ($entry['upload']) {
                    $new["$at $place"] = [
                        'attribute_id' => $attribute,
                        'value' => $file,
                        'media_type' => $entry['video'] ? Videos::MEDIA_TYPE : 'image',
                    ];
                }
            }
        }
        $ids = $this->db->add(self::FILES, 'value_id', 'value', $new);
        foreach ($changes as $at => $change) {
            foreach ($plans[$at]['entries'] as $place => ['stored' => $image, 'shown' => $shown, 'video' => $video]) {
                $key = ['value_id' => (int) ($image['value_id'] ?? $ids["$at $place"]), 'entity_id' => $change->id];
                if ($video && !$change->storeId) {
                    $videos[$key['value_id']] = $video;
                }
                if (!$image) {
                    $owners[] = $key;
                } elseif ($shown === ProductTables::shown($image, $change->storeId)) {
                    continue;
                }
                array_push($stored, ...$image && !$change->storeId ? self::copies($image) : []);
                $own = $stored[] = $image['settings'][$change->storeId] ?? null;
                $row = $change->storeId ? self::difference($shown, ProductTables::shown($image, 0)) : $shown;
                if ($row) {
                    $settings[] = $key +
                        $row + ['store_id' => $change->storeId, 'record_id' => $own['record_id'] ?? null];
                }
            }
        }
        $this->db->insert(self::OWNERS, $owners);
        $this->videos->write($videos);
        $this->db->sync(self::SETTINGS, 'record_id', 'entity_id', array_filter($stored), $settings);
        $effects->wrote(self::SETTINGS, Change::ids($changes));
        $this->writeRoles($changes, $plans, $effects);
    }

    private function entry(array $given, array $gallery): array
    {
        Refusal::unlessOnly($given, self::FIELDS);
        Refusal::unless(isset($given['position']), 'an image with no position');
        $stored = isset($given['id']) ? $gallery[Text::id($given['id'])] ?? null : null;
        $video = Videos::row($given);
        if (isset($given['id'])) {
            $same = $stored && ($given['file'] ?? '') === $stored['file'] && !isset($given['content']);
            Refusal::unless($same, 'an image that the product does not have');
        } else {
            $type = $video ? Videos::MEDIA_TYPE : 'image';
            Refusal::unless(($given['media_type'] ?? 'image') === $type, 'such a type of media');
        }
        return [
            'stored' => $stored,
            'video' => $video,
            'upload' => $stored ? null : $this->files->image($given['content'] ?? []),
            'roles' => array_values($given['types'] ?? []),
            'shown' => [
                'label' => Text::within($given['label'] ?? null, 255, 'an image label'),
                'position' => Text::id($given['position']),
                'disabled' => (bool) Text::flag($given['disabled'] ?? null),
            ],
        ];
    }

    /** The store views' rows that only repeat the default, as any save in a view leaves them. They hide its changes. */
    private static function copies(array $image): array
    {
        $repeats = fn(array $row) => $row['store_id']
            && ProductTables::shown($image, (int) $row['store_id']) === ProductTables::shown($image, 0);
        return array_values(array_filter($image['settings'], $repeats));
    }

    /** A store view's row, or null if it needs none. There null follows the default, but `disabled` cannot be null. */
    private static function difference(array $shown, array $default): ?array
    {
        return $shown === $default
            ? null
            : [
                'label' => $shown['label'] === $default['label'] ? null : (string) $shown['label'],
                'position' => $shown['position'] === $default['position'] ? null : $shown['position'],
                'disabled' => $shown['disabled'],
            ];
    }

    /** Each role names its image's file, and an attribute beside it has that image's label. */
    private function writeRoles(array $changes, array $plans, Effects $effects): void
    {
        $roles = array_keys($this->attributes->roles());
        $attributes = $this->attributes->named([...$roles, ...array_map(fn(string $role) => "{$role}_label", $roles)]);
        $views = array_keys($this->sites->views());
        $existing = array_filter($changes, fn(Change $change) => !$change->isNew);
        $stored = $this->tables->values(Change::ids($existing), $attributes, [0, ...$views]);
        $values = [];
        foreach ($changes as $at => $change) {
            $wanted = [];
            foreach (array_keys($this->roles($change)) as $role) {
                $holder = current(
                    array_filter($plans[$at]['entries'], fn(array $entry) => in_array($role, $entry['roles'], true)),
                );
                $wanted[$role] = $holder ? $holder['file'] : 'no_selection';
                $wanted["{$role}_label"] = $holder ? $holder['shown']['label'] : null;
            }
            // A label that the body gives is written with its other values.
            foreach (array_diff_key(array_intersect_key($wanted, $attributes), $change->values) as $code => $value) {
                $none = $attributes[$code]->input === 'media_image' ? 'no_selection' : null;
                $default = $stored[$change->id][0][$code] ?? $none;
                if (!$change->storeId) {
                    $values[] = [$change, $attributes[$code], 0, $value];
                    // Any save in a store view copies the labels there, and a copy of the old one would hide the new.
                    foreach ($none || $value === $default ? [] : $views as $view) {
                        if (($stored[$change->id][$view][$code] ?? false) === $default) {
                            $values[] = [$change, $attributes[$code], $view, null];
                        }
                    }
                } elseif ($value !== ($stored[$change->id][$change->storeId][$code] ?? $default)) {
                    $values[] = [$change, $attributes[$code], $change->storeId, $value === $default ? null : $value];
                }
            }
        }
        $this->values->put($values, $effects);
    }

    /** @return array<string, Attribute> */
    private function roles(Change $change): array
    {
        return array_filter($this->attributes->roles(), fn(Attribute $role) => $role->isIn($change->setId));
    }
}
