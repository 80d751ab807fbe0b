<?php

declare(strict_types=1);

namespace Sluice\Engine\Option;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Write\MediaFiles;

/**
 * Edits one locked attribute. Each edit touches only its own rows, where Magento's save of an option rewrites that
 * option's labels, swatch and place, and the attribute's default. An edit names an option by its id, as a number, or
 * by its label.
 */
final class OptionEditor
{
    private const LAST_PLACE = 65535;

    private readonly int $id;

    /** @var array<int, string> the admin's labels by option id, in the options' order */
    private array $labels;

    private int $lastPlace;

    public function __construct(
        private readonly Database $db,
        private readonly OptionTables $tables,
        private readonly MediaFiles $media,
        private array $attribute,
    ) {
        $this->id = (int) $attribute['attribute_id'];
        $options = $tables->options($this->id);
        $this->labels = array_column($options, 'label', 'option_id');
        $this->lastPlace = (int) max([0, ...array_column($options, 'sort_order')]);
    }

    /** A refusal comes before the edit has written anything. */
    public function apply(array $edit): void
    {
        if (!in_array($this->attribute['frontend_input'], ['select', 'multiselect'], true)) {
            throw Refusal::failed('Only a select or a multiselect has options.');
        }
        match (true) {
            isset($edit['create']) => $this->create($this->text($edit['create'])),
            isset($edit['swatch_type']) => $this->setSwatchType($edit['swatch_type']),
            isset($edit['order']) => $this->order(array_map($this->option(...), (array) $edit['order'])),
            isset($edit['label']) => $this->label(
                $this->option($edit['option'] ?? null),
                $this->view($edit) ?: throw Refusal::failed('A label needs the id of a store view.'),
                $this->text($edit['label']),
            ),
            isset($edit['swatch']) => $this->swatch(
                $this->option($edit['option'] ?? null),
                $this->view($edit),
                $edit['swatch'],
            ),
            default => throw Refusal::failed('The edit is of no known kind.'),
        };
    }

    /** One that is there already counts as made, so that a call can be repeated. */
    private function create(string $label): void
    {
        if (trim($label) === '') {
            throw Refusal::failed('An option needs a label.');
        }
        if ($this->find($label) !== null) {
            return;
        }
        $this->lastPlace = min($this->lastPlace + 1, self::LAST_PLACE);
        $id = $this->db->insert('eav_attribute_option', [
            ['attribute_id' => $this->id, 'sort_order' => $this->lastPlace],
        ]);
        $this->labels[$id] = $label;
        $this->label($id, 0, $label);
        $this->addBlankSwatches([$id]);
    }

    private function label(int $option, int $view, string $label): void
    {
        $this->replace('eav_attribute_option_value', $option, $view, $label === '' ? null : ['value' => $label]);
    }

    /** @param int[] $first the other options follow in their present order */
    private function order(array $first): void
    {
        $ids = array_values(array_unique([...$first, ...array_keys($this->labels)]));
        $rows = array_map(
            fn (int $id, int $at) => ['option_id' => $id, 'attribute_id' => $this->id, 'sort_order' => $at + 1],
            $ids,
            array_keys($ids),
        );
        $this->db->insert('eav_attribute_option', $rows, ['sort_order']);
        $this->labels = array_replace(array_flip($ids), $this->labels);
        $this->lastPlace = count($ids);
    }

    /** Swatches of one type mean nothing as another, so all go. */
    private function setSwatchType(mixed $type): void
    {
        if ($type === $this->attribute['swatch_type']) {
            return;
        }
        if (!in_array($type, ['visual', 'text', 'none'], true) || $this->attribute['frontend_input'] !== 'select') {
            throw Refusal::failed('Only a select has a swatch type, which is visual, text or none.');
        }
        if (!$this->tables->hasSwatches()) {
            throw Refusal::failed('The store runs without the module Magento_Swatches.');
        }
        $more = $this->attribute['additional_data'];
        unset($more['swatch_input_type']);
        if ($type !== 'none') {
            $more += ['swatch_input_type' => $type];
            $more += ['update_product_preview_image' => '0', 'use_product_image_for_swatch' => '0'];
        }
        $this->db->connection()->update(
            $this->db->table('catalog_eav_attribute'),
            ['additional_data' => $more ? json_encode($more, JSON_THROW_ON_ERROR) : null],
            ['attribute_id = ?' => $this->id],
        );
        $this->attribute = ['swatch_type' => $type, 'additional_data' => $more] + $this->attribute;
        $this->db->delete(OptionTables::SWATCHES, 'option_id', array_keys($this->labels));
        $this->addBlankSwatches(array_keys($this->labels));
    }

    /** @param mixed $value a text, a colour, the path of an image that the store has, or an image's content */
    private function swatch(int $option, int $view, mixed $value): void
    {
        $type = $this->attribute['swatch_type'];
        if ($value === '' && ($view > 0 || $type === 'none')) {
            if ($type !== 'none') {
                $this->replace(OptionTables::SWATCHES, $option, $view, null);
            }
            return;
        }
        [$kind, $value] = match (true) {
            $type === 'text' => [OptionTables::TEXT, $this->text($value)],
            $type === 'none' => throw Refusal::failed('The attribute has no swatch type.'),
            $view > 0 => throw Refusal::failed('Only a text swatch can differ by store view.'),
            $value === '' => [OptionTables::BLANK, null],
            is_array($value) => [
                OptionTables::IMAGE,
                $this->media->store($this->media->image($value, OptionTables::SWATCH_IMAGES)),
            ],
            (bool) preg_match('/^#([\da-f]{3}){1,2}$/Di', Text::of($value)) => [OptionTables::COLOUR, $value],
            $this->media->has(OptionTables::SWATCH_IMAGES, Text::of($value)) => [OptionTables::IMAGE, $value],
            default => throw Refusal::failed('It is neither a colour nor one of the store\'s swatch images.'),
        };
        $this->replace(OptionTables::SWATCHES, $option, $view, ['type' => $kind, 'value' => $value]);
    }

    /** The storefront leaves out an option that has no row of a swatch at all. */
    private function addBlankSwatches(array $options): void
    {
        $type = $this->attribute['swatch_type'];
        if ($type !== 'none') {
            $blank = $type === 'text' ? OptionTables::TEXT : OptionTables::BLANK;
            $this->db->insert(
                OptionTables::SWATCHES,
                array_map(fn (int $id) => ['option_id' => $id, 'store_id' => 0, 'type' => $blank], $options),
            );
        }
    }

    private function replace(string $table, int $option, int $view, ?array $columns): void
    {
        $this->db->run("DELETE FROM {{$table}} WHERE store_id = $view AND option_id IN (...)", [$option]);
        $this->db->insert($table, $columns ? [['option_id' => $option, 'store_id' => $view] + $columns] : []);
    }

    private function option(mixed $name): int
    {
        $id = is_string($name) ? $this->find($name) : $name;
        return is_int($id) && isset($this->labels[$id])
            ? $id
            : throw Refusal::failed('The attribute has no option ' . json_encode($name, JSON_UNESCAPED_UNICODE) . '.');
    }

    private function find(string $label): ?int
    {
        return array_search($label, $this->labels, true) ?:
            (array_search(mb_strtolower($label), array_map(mb_strtolower(...), $this->labels), true) ?: null);
    }

    private function view(array $edit): int
    {
        return Text::id($edit['store_id'] ?? 0);
    }

    private function text(mixed $value): string
    {
        $text = Text::of($value);
        if (mb_strlen($text) > 255) {
            throw Refusal::failed('It is longer than 255 characters.');
        }
        if (!Text::isStorable($text) && !$this->db->takesEmoji()) {
            throw Refusal::failed('Its database cannot hold emoji: remove them.');
        }
        return $text;
    }
}
