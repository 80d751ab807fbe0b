<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\Relations;

/** Related, cross-sell and up-sell links, and the parts of a grouped product. As in REST, one list has them all. */
final class Links implements Facet
{
    private const TABLE = 'catalog_product_link';

    public function __construct(
        private readonly Database $db,
        private readonly ListTables $lists,
        private readonly Relations $relations,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->body['product_links']);
    }

    public function planner(array $changes): \Closure
    {
        $lists = array_filter(array_column(array_column($changes, 'body'), 'product_links'), 'is_array');
        $find = $this->relations->finder(array_column(array_merge(...$lists), 'linked_product_sku'));
        return function (Change $change) use ($find): array {
            $links = [];
            foreach ($change->body['product_links'] as $link) {
                $kind = Text::of($link['link_type'] ?? '');
                $type = ListTables::LINK_TYPES[$kind] ?? throw Refusal::unsupported("a link of the kind $kind");
                if ($kind === 'associated') {
                    $change->requireType('grouped', 'the parts');
                }
                $target = (int) $find($link['linked_product_sku'] ?? '')['entity_id'];
                $links["$type $target"] = [
                    'link_type_id' => $type,
                    'linked_product_id' => $target,
                    'position' => Text::id($link['position'] ?? count($links) + 1),
                    'qty' =>
                        $kind === 'associated'
                            ? Text::number($link['extension_attributes']['qty'] ?? 0, 'a quantity')
                            : null,
                ];
            }
            return $links;
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $stored = $wanted = $parts = [];
        $existing = Change::ids(array_filter($changes, fn(Change $change) => !$change->isNew));
        foreach (array_merge(...$this->lists->links($existing)) as $row) {
            $stored["{$row['product_id']} {$row['link_type_id']} {$row['linked_product_id']}"] = $row;
        }
        foreach ($changes as $at => $change) {
            foreach ($plans[$at] as $key => $link) {
                $wanted["$change->id $key"] = $link + [
                    'product_id' => $change->id,
                    'link_id' => $stored["$change->id $key"]['link_id'] ?? null,
                ];
            }
            if ($change->type === 'grouped') {
                $parts[$change->id] = array_column(
                    array_filter($plans[$at], fn(array $link) => $link['qty'] !== null),
                    'linked_product_id',
                );
            }
        }
        $rows = array_map(fn(array $link) => array_diff_key($link, ['position' => 1, 'qty' => 1]), $wanted);
        $ids = $this->db->sync(self::TABLE, 'link_id', 'product_id', $stored, $rows);
        foreach (['position' => 'int', 'qty' => 'decimal'] as $code => $type) {
            $attributes = $this->db->pairs(
                "SELECT link_type_id, product_link_attribute_id FROM {catalog_product_link_attribute}
                WHERE product_link_attribute_code = '$code'",
            );
            $values = [];
            foreach ($wanted as $key => $link) {
                if ($link[$code] !== null && (!isset($stored[$key][$code]) || $stored[$key][$code] != $link[$code])) {
                    $values[] = [
                        'product_link_attribute_id' => (int) $attributes[$link['link_type_id']],
                        'link_id' => $ids[$key],
                        'value' => $link[$code],
                    ];
                }
            }
            $this->db->insert("catalog_product_link_attribute_$type", $values, ['value']);
        }
        $this->relations->set($parts, $effects);
        $effects->wrote(self::TABLE, Change::ids($changes));
    }
}
