<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\EntryIds;
use Sluice\Engine\Write\Facet;

/** A product's custom options. An entry that comes with its id keeps it, and with it its translations. */
final class CustomOptions implements Facet
{
    private const TABLE = 'catalog_product_option';
    private const WITH_VALUES = ['drop_down', 'radio', 'checkbox', 'multiple'];
    private const WITH_PRICE = ['field', 'area', 'file', 'date', 'date_time', 'time'];

    public function __construct(private readonly Database $db, private readonly ListTables $lists)
    {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->body['options']);
    }

    public function planner(array $changes): \Closure
    {
        $stored = $this->lists->options(Change::ids($changes));
        return function (Change $change) use ($stored): array {
            $known = new EntryIds($stored[$change->id] ?? [], 'option_id');
            $options = array_map(
                fn(array $given) => self::option($given, $known->take($given['option_id'] ?? null)),
                $change->body['options'],
            );
            return ['stored' => $stored[$change->id] ?? [], 'options' => array_values($options)];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $options = $values = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at]['options'] as $option) {
                $option['row']['product_id'] = $change->id;
                $options[] = $option;
            }
        }
        $stored = array_merge(...array_column($plans, 'stored'));
        $ids = $this->save(self::TABLE, self::TABLE, 'option_id', 'product_id', $stored, $options);
        foreach ($options as $at => $option) {
            foreach ($option['values'] as $value) {
                $value['row']['option_id'] = $ids[$at];
                $values[] = $value;
            }
        }
        $storedValues = array_merge(...array_column($stored, 'values'));
        $this->save(
            self::TABLE . '_type_value',
            self::TABLE . '_type',
            'option_type_id',
            'option_id',
            $storedValues,
            $values,
        );
        $effects->wrote(self::TABLE, Change::ids($changes));
        $effects->note(Effects::OPTIONS, Change::ids($changes));
        // A required option counts in the price that listings show, and its titles are searched.
        $effects->note('catalog_product_price', Change::ids($changes));
        $effects->note('catalogsearch_fulltext', Change::ids($changes));
    }

    /** Saves options or their values. Their titles and prices are in the tables that start with $side. */
    private function save(
        string $table,
        string $side,
        string $idColumn,
        string $owner,
        array $stored,
        array $entries,
    ): array {
        $ids = $this->db->sync($table, $idColumn, $owner, $stored, array_column($entries, 'row'));
        $titles = $prices = $unpriced = [];
        foreach ($entries as $at => ['stored' => $before, 'title' => $title, 'price' => $price]) {
            $key = [$idColumn => $ids[$at], 'store_id' => 0];
            if ($title !== ($before['title'] ?? null)) {
                $titles[] = $key + ['title' => $title];
            }
            $held = isset($before['price'])
                ? ['price' => (float) $before['price'], 'price_type' => $before['price_type']]
                : null;
            if ($price && $price !== $held) {
                $prices[] = $key + $price;
            } elseif (!$price && $held) {
                $unpriced[] = $ids[$at];
            }
        }
        $this->db->insert("{$side}_title", $titles, ['title']);
        $this->db->insert("{$side}_price", $prices, ['price', 'price_type']);
        $this->db->delete("{$side}_price", $idColumn, $unpriced);
        return $ids;
    }

    private static function option(array $given, ?array $stored): array
    {
        $type = Text::of($given['type'] ?? '');
        $chosen = in_array($type, self::WITH_VALUES, true);
        Refusal::unless($chosen || in_array($type, self::WITH_PRICE, true), "a custom option of the type $type");
        Refusal::unless(!$chosen || !empty($given['values']), 'a custom option with no values to choose from');
        $known = new EntryIds($stored['values'] ?? [], 'option_type_id');
        $size = fn(string $field) => isset($given[$field]) ? Text::id($given[$field]) : null;
        return self::entry($given, $stored, 'option_id', !$chosen, [
            'type' => $type,
            'is_require' => Text::flag($given['is_require'] ?? null),
            'max_characters' => $size('max_characters'),
            'file_extension' => Text::within($given['file_extension'] ?? null, 50, 'a list of file endings'),
            'image_size_x' => $size('image_size_x'),
            'image_size_y' => $size('image_size_y'),
        ]) + [
            'values' => array_map(
                fn(array $value) => self::entry(
                    $value,
                    $known->take($value['option_type_id'] ?? null),
                    'option_type_id',
                    isset($value['price']),
                    [],
                ),
                $chosen ? $given['values'] : [],
            ),
        ];
    }

    private static function entry(array $given, ?array $stored, string $idColumn, bool $priced, array $row): array
    {
        $priceType = Text::of($given['price_type'] ?? 'fixed');
        Refusal::unless(!$priced || $priceType === 'fixed' || $priceType === 'percent', "the price type $priceType");
        return [
            'stored' => $stored,
            'title' =>
                Text::within($given['title'] ?? null, 255, 'a title') ??
                throw Refusal::unsupported('a custom option with no title'),
            'price' => $priced
                ? ['price' => Text::number($given['price'] ?? null, 'a price', true), 'price_type' => $priceType]
                : null,
            'row' => $row + [
                $idColumn => $stored[$idColumn] ?? null,
                'sku' => Text::within($given['sku'] ?? null, 64, "an option's SKU"),
                'sort_order' => Text::id($given['sort_order'] ?? 0),
            ],
        ];
    }
}
