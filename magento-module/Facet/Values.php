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
use Sluice\Engine\Write\ValueCheck;
use Sluice\Engine\Write\ValueRows;

/** A product's attribute values, with the defaults that a new one gets. */
final class Values implements Facet
{
    private const DERIVED = ['price', 'quantity_and_stock_status'];
    private const NEEDED = ['status', 'visibility', 'url_key'];
    private const PRICES = ['price', 'special_price', 'special_from_date', 'special_to_date'];
    private const PERIODS = [
        'special_from_date' => 'special_to_date',
        'news_from_date' => 'news_to_date',
        'custom_design_from' => 'custom_design_to',
    ];

    public function __construct(
        private readonly Database $db,
        private readonly Attributes $attributes,
        private readonly ProductTables $tables,
        private readonly Sites $sites,
        private readonly ValueCheck $check,
        private readonly ValueRows $rows,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return $change->values || ($change->isNew && !$change->deletes);
    }

    public function planner(array $changes): \Closure
    {
        $dates = $this->attributes->named([...array_keys(self::PERIODS), ...array_values(self::PERIODS)]);
        $dated = array_filter($changes, fn(Change $change) => array_intersect_key($change->values, $dates));
        $stored = $this->tables->values(
            Change::ids($dated),
            $dates,
            array_unique([0, ...array_column($dated, 'storeId')]),
        );
        $taken = $this->takenValues($changes);
        $defaults = [];
        return function (Change $change) use ($dates, $stored, &$taken, &$defaults): array {
            $values = $this->given($change);
            if ($change->isNew) {
                $values += $defaults["$change->setId $change->type"] ??= $this->defaults($change);
                $this->checkComplete($change, array_keys($values, null, true));
            }
            if (array_intersect_key($values, $dates)) {
                self::checkPeriods($change, $values, $stored[$change->id] ?? []);
            }
            foreach (array_filter(array_intersect_key($values, $taken), 'is_string') as $code => $value) {
                if (($taken[$code][Text::fold($value)] ??= $change->sku) !== $change->sku) {
                    throw Refusal::failed(
                        "$code has to be unique, and {$taken[$code][Text::fold($value)]} has $value.",
                        $code,
                    );
                }
            }
            return $values;
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $attributes = $this->attributes->all();
        $values = $repriced = $relisted = $news = $downloads = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at] as $code => $value) {
                foreach ($this->sites->reach($attributes[$code], $change->storeId) as $storeId) {
                    $values[] = [$change, $attributes[$code], $storeId, $value];
                }
            }
            if (!$change->isNew && array_intersect_key($plans[$at], array_flip(self::PRICES))) {
                $repriced[] = $change->id;
            }
            if (array_intersect_key($plans[$at], ['status' => 1, 'visibility' => 1])) {
                $relisted[] = $change->id;
            }
            if ($change->isNew || array_intersect_key($plans[$at], ['news_from_date' => 1, 'news_to_date' => 1])) {
                $news[] = $change->id;
            }
            if (array_key_exists('links_purchased_separately', $plans[$at])) {
                $downloads[] = $change->id;
            }
        }
        $this->rows->put($values, $effects);
        $effects->note(Effects::PRICES, $repriced);
        $effects->note(Effects::LISTINGS, $relisted);
        $effects->note(Effects::NEWS, $news);
        $effects->note(Effects::OPTIONS, $downloads);
    }

    /** @return array<string, ?string> by code */
    private function given(Change $change): array
    {
        $attributes = $this->attributes->all();
        $values = [];
        foreach ($change->values as $code => $value) {
            $attribute = $attributes[$code] ?? throw Refusal::unsupported("the unknown attribute $code");
            if (!$attribute->appliesTo($change->setId, $change->type)) {
                Refusal::unless($value === null, "$code, which is not in the product's set or not for its type");
                continue;
            }
            if ($change->storeId && $attribute->scope === Attribute::GLOBAL) {
                throw Refusal::unsupported("a store view's value of the global attribute $code");
            }
            $values[$code] = $this->check->stored($attribute, $value);
            if ($values[$code] === null && !$change->storeId && !$change->isNew) {
                Refusal::unless(!in_array($code, self::NEEDED, true), "an empty $code");
                $this->checkComplete($change, [$code]);
            }
        }
        return $values;
    }

    /** @return array<string, ?string> for a new product; null for a required value that has no default */
    private function defaults(Change $change): array
    {
        $defaults = [];
        foreach ($this->attributes->all() as $code => $attribute) {
            $default = in_array($code, self::DERIVED, true) ? null : $attribute->default;
            if (
                $attribute->plain &&
                ($attribute->required || $default !== null) &&
                $attribute->appliesTo($change->setId, $change->type)
            ) {
                $defaults[$code] = $default === null ? null : $this->check->stored($attribute, $default);
            }
        }
        return $defaults;
    }

    /** @param string[] $empty the codes of the values that the product would lack */
    private function checkComplete(Change $change, array $empty): void
    {
        foreach ($empty as $code) {
            $attribute = $this->attributes->all()[$code];
            $fromParts = $code === 'price' && $change->isComposite() && empty($change->values['price_type']);
            if ($attribute->required && !$fromParts) {
                throw Refusal::failed("The \"$attribute->label\" attribute is required. Give it a value.", $code);
            }
        }
    }

    private static function checkPeriods(Change $change, array $values, array $stored): void
    {
        $own = array_replace($stored[$change->storeId] ?? [], $values);
        $shown = fn(string $code) => $own[$code] ?? ($change->storeId ? $stored[0][$code] ?? null : null);
        foreach (self::PERIODS as $from => $to) {
            if ((isset($values[$from]) || isset($values[$to])) && $shown($to) !== null && $shown($from) > $shown($to)) {
                throw Refusal::failed("$from is after $to. Give both dates.", isset($values[$to]) ? $to : $from);
            }
        }
    }

    /** @return array<string, array<string, string>> for each unique attribute, the SKUs that have the given values */
    private function takenValues(array $changes): array
    {
        $taken = [];
        foreach ($this->attributes->all() as $code => $attribute) {
            if (!$attribute->unique || !$attribute->plain) {
                continue;
            }
            $given = array_map(
                'strval',
                array_filter(array_column(array_column($changes, 'values'), $code), 'is_scalar'),
            );
            $rows = $this->db->rows(
                "SELECT v.value, e.sku FROM {{$attribute->table()}} v JOIN {catalog_product_entity} e USING (entity_id)
                WHERE v.attribute_id = $attribute->id AND v.value IN (...)",
                array_filter($given, Text::isStorable(...)),
            );
            $taken[$code] = array_combine(
                array_map(fn(array $row) => Text::fold("{$row['value']}"), $rows),
                array_column($rows, 'sku'),
            );
        }
        return $taken;
    }
}
