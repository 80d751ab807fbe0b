<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Magento\Downloadable\Api\DomainManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Read\Schema;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\EntryIds;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\MediaFiles;
use Sluice\Engine\Write\Upload;

/** A downloadable product's links and samples. */
final class Downloads implements Facet
{
    private const LINKS = 'downloadable_product_links';
    private const SAMPLES = 'downloadable_product_samples';

    /** For each list: its table, the id there, and the folders of the files that an entry has. */
    private const KINDS = [
        self::LINKS => ['downloadable_link', 'link_id', ['link' => 'links', 'sample' => 'link_samples']],
        self::SAMPLES => ['downloadable_sample', 'sample_id', ['sample' => 'samples']],
    ];

    public function __construct(
        private readonly Database $db,
        private readonly ListTables $lists,
        private readonly MediaFiles $files,
        private readonly Sites $sites,
        private readonly Schema $schema,
        private readonly DomainManagerInterface $domains,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->more[self::LINKS]) || isset($change->more[self::SAMPLES]);
    }

    public function planner(array $changes): \Closure
    {
        $stored = [
            self::LINKS => $this->lists->downloads(Change::ids($changes)),
            self::SAMPLES => $this->lists->samples(Change::ids($changes)),
        ];
        $currencies = array_unique(
            array_map($this->schema->currency(...), [0, ...array_keys($this->sites->websites())]),
        );
        return function (Change $change) use ($stored, $currencies): array {
            $change->requireType('downloadable', 'the downloads');
            $plan = [];
            foreach (array_intersect_key($change->more, self::KINDS) as $list => $entries) {
                $plan[$list] = ['stored' => $stored[$list][$change->id] ?? [], 'entries' => []];
                $known = new EntryIds($plan[$list]['stored'], self::KINDS[$list][1]);
                foreach ($entries as $given) {
                    $before = $known->take($given['id'] ?? null);
                    // A save works out a new link's price for each other currency, by the rate of the day.
                    Refusal::unless(
                        $before || empty($given['price']) || count($currencies) === 1,
                        'a priced download, where websites have currencies of their own',
                    );
                    $plan[$list]['entries'][] = $this->entry($list, $given, $before);
                }
            }
            return $plan;
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        foreach (self::KINDS as $list => [$table, $idColumn]) {
            $entries = $titles = $prices = [];
            foreach ($changes as $at => $change) {
                foreach ($plans[$at][$list]['entries'] ?? [] as $entry) {
                    $row = array_map(
                        fn(mixed $value) => $value instanceof Upload ? $this->files->store($value) : $value,
                        $entry['row'],
                    );
                    $entries[] = ['row' => $row + ['product_id' => $change->id]] + $entry;
                }
            }
            $stored = array_merge(...array_column(array_column($plans, $list), 'stored'));
            $synced = $this->db->sync($table, $idColumn, 'product_id', $stored, array_column($entries, 'row'));
            foreach ($synced as $at => $id) {
                $titles[] = [$idColumn => $id, 'store_id' => 0, 'title' => $entries[$at]['title']];
                $prices[] = [
                    'price_id' => $entries[$at]['price_id'],
                    'link_id' => $id,
                    'website_id' => 0,
                    'price' => $entries[$at]['price'],
                ];
            }
            $this->db->insert("{$table}_title", $titles, ['title']);
            $this->db->insert('downloadable_link_price', $list === self::LINKS ? $prices : [], ['price']);
        }
        $effects->wrote('downloadable_link', Change::ids($changes));
        foreach ([Effects::OPTIONS, Effects::PRICES, 'catalog_product_price', 'catalogsearch_fulltext'] as $kind) {
            $effects->note($kind, Change::ids($changes));
        }
    }

    private function entry(string $list, array $given, ?array $stored): array
    {
        [, $idColumn, $folders] = self::KINDS[$list];
        $row = [$idColumn => $stored[$idColumn] ?? null, 'sort_order' => Text::id($given['sort_order'] ?? 0)];
        foreach ($folders as $prefix => $folder) {
            $row += $this->place($prefix, "downloadable/files/$folder", $given, $stored ?? []);
        }
        Refusal::unless($row[array_key_first($folders) . '_type'] !== null, 'a download with no file or URL');
        if ($list === self::LINKS) {
            $row['number_of_downloads'] = Text::id($given['number_of_downloads'] ?? 0);
            $row['is_shareable'] = min(2, Text::id($given['is_shareable'] ?? 2));
        }
        return [
            'row' => $row,
            'title' =>
                Text::within($given['title'] ?? null, 255, 'a title') ??
                throw Refusal::unsupported('a download with no title'),
            'price_id' => isset($stored['price_id']) ? (int) $stored['price_id'] : null,
            'price' => Text::number($given['price'] ?? null, 'a price'),
        ];
    }

    /** The columns that say where an entry's file or its sample is. */
    private function place(string $prefix, string $folder, array $given, array $stored): array
    {
        $type = Text::within($given["{$prefix}_type"] ?? null, 20, 'a kind of download');
        $url = Text::within($given["{$prefix}_url"] ?? null, 255, 'a URL');
        $file = isset($given["{$prefix}_file_content"])
            ? $this->files->download($folder, $given["{$prefix}_file_content"])
            : Text::within($given["{$prefix}_file"] ?? null, 255, 'a path');
        Refusal::unless(in_array($type, [null, 'url', 'file'], true), "a download of the kind $type");
        if ($type === 'url' && $url !== ($stored["{$prefix}_url"] ?? '')) {
            $host = strtolower((string) parse_url((string) $url, PHP_URL_HOST));
            if (
                filter_var(trim($host, '[]'), FILTER_VALIDATE_IP) ||
                !in_array($host, $this->domains->getDomains(), true)
            ) {
                throw Refusal::failed(
                    "The domain of $url is not among the downloadable_domains in env.php. " .
                        "Add it with bin/magento downloadable:domains:add.",
                );
            }
        }
        $known =
            $file instanceof Upload ||
            $file === ($stored["{$prefix}_file"] ?? null) ||
            $this->files->has($folder, (string) $file);
        if (($type === 'file' && $file === null) || ($file !== null && !$known)) {
            throw Refusal::failed("The store does not have the file $file.");
        }
        return ["{$prefix}_type" => $type, "{$prefix}_url" => $url, "{$prefix}_file" => $file];
    }
}
