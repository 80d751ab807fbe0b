<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;

final class Gallery
{
    private const FIELDS = ['id', 'file', 'media_type', 'label', 'position', 'disabled', 'types', 'content'];
    private const LABELLED_ROLES = ['image', 'small_image', 'thumbnail'];

    public function __construct(
        private readonly Database $db,
        private readonly Attributes $attributes,
        private readonly ImageFiles $files
    ) {
    }

    public function plan(Change $change, array $entries, array $files): void
    {
        $unnamed = $change->storedGallery;
        $holders = [];
        foreach ($entries as $entry) {
            Refusal::unlessOnly($entry, self::FIELDS);
            Refusal::unless(($entry['media_type'] ?? 'image') === 'image', 'a video');
            $shown = self::shown($entry);
            if (isset($entry['id'])) {
                $stored = $unnamed[Text::id($entry['id'])] ?? null;
                $file = $entry['file'] ?? '';
                Refusal::unless($file === ($stored['file'] ?? null) && !isset($entry['content']), 'replacing an image');
                unset($unnamed[$stored['id']]);
                if ($shown !== array_intersect_key($stored, $shown)) {
                    Refusal::unless($stored['position'] !== null, 'an image with no default settings');
                    $change->editedImages[$stored['id']] = $shown;
                }
            } else {
                $file = $this->files->accept($entry['content'] ?? [], $files);
                Refusal::unless(!in_array($file, array_column($change->addedImages, 'image'), true), 'an image twice');
                $change->addedImages[] = $shown + ['image' => $file];
            }
            foreach ($entry['types'] ?? [] as $role) {
                Refusal::unless(!isset($holders[$role]), 'a role on two images');
                $holders[$role] = [$file, $shown['label']];
            }
        }
        Refusal::unless(!$unnamed, 'removing an image');
        if ($entries) {
            $this->planRoles($change, $holders);
        }
    }

    /**
     * Stores the new files, and puts their paths into the roles.
     *
     * @return array the new entries, as the importer's gallery step takes them
     */
    public function store(Change $change): array
    {
        // That step counts positions on from the last stored one.
        $last = max([0, ...array_column($change->storedGallery, 'position')]);
        $entries = [];
        foreach ($change->addedImages as $added) {
            $entries[] = [
                'attribute_id' => $this->attributes->all()['media_gallery']->id,
                'value' => $this->files->store($added['image']),
                'label' => $added['label'],
                'position' => $added['position'] - $last,
                'disabled' => (int) $added['disabled'],
            ];
        }
        foreach ($change->roleImages as $role => $image) {
            $change->values[$role] = $image->path;
        }
        return $entries;
    }

    public function saveEdits(Change $change): void
    {
        foreach ($change->editedImages as $id => $shown) {
            $this->db->connection()->update(
                $this->db->table('catalog_product_entity_media_gallery_value'),
                ['disabled' => (int) $shown['disabled']] + $shown,
                ['value_id = ?' => $id, 'entity_id = ?' => $change->id, 'store_id = 0']
            );
        }
    }

    private function planRoles(Change $change, array $holders): void
    {
        $roles = array_filter($this->attributes->roles(), fn ($role) => $role->isIn($change->setId));
        Refusal::unless(!array_diff_key($holders, $roles), 'an unknown image role');
        foreach (array_keys($roles) as $role) {
            [$file, $label] = $holders[$role] ?? ['no_selection', null];
            if ($file instanceof Image) {
                $change->roleImages[$role] = $file;
            } else {
                $change->values[$role] = $file;
            }
            if (in_array($role, self::LABELLED_ROLES, true)) {
                $change->values["{$role}_label"] = $label;
            }
        }
    }

    private static function shown(array $entry): array
    {
        $label = Text::of($entry['label'] ?? '');
        Refusal::unless(Text::isStorable($label) && mb_strlen($label) <= 255, 'an image label that cannot be stored');
        Refusal::unless(isset($entry['position']), 'an image with no position');
        return [
            'label' => $label === '' ? null : $label,
            'position' => Text::id($entry['position']),
            'disabled' => (bool) Text::id(Text::of($entry['disabled'] ?? false)),
        ];
    }
}
