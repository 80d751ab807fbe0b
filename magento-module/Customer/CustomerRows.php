<?php

declare(strict_types=1);

namespace Sluice\Engine\Customer;

use Magento\Customer\Api\GroupManagementInterface;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;

/** Turns the body of a REST save into a row for the importer, or refuses it. */
final class CustomerRows
{
    private const NAME = '/^[\p{L}\p{M}\d ,._\'’`&-]{1,255}$/Du';
    private const NAMES = ['firstname', 'middlename', 'lastname'];
    private const VALUES = [
        ...self::NAMES, 'email', 'prefix', 'suffix', 'dob', 'taxvat', 'gender', 'group_id', 'disable_auto_group_change',
        'created_at', 'created_in', 'confirmation', 'password_hash',
    ];
    private const LENGTHS = [
        'prefix' => 40, 'suffix' => 40, 'taxvat' => 50, 'confirmation' => 64, 'password_hash' => 128,
    ];

    private array $defaultGroups = [];

    public function __construct(
        private readonly StoreManagerInterface $stores,
        private readonly GroupManagementInterface $groups
    ) {
    }

    public function row(array $body, CustomerImporter $importer): array
    {
        $body = array_filter($body, fn ($value) => $value !== null && $value !== []);
        Refusal::unlessOnly($body, [...self::VALUES, 'website_id', 'store_id', 'custom_attributes']);
        $given = array_intersect_key($body, array_flip(self::VALUES));
        foreach (array_values($body['custom_attributes'] ?? []) as $custom) {
            $code = $custom['attribute_code'] ?? '';
            Refusal::unless(!($importer->attribute($code)['is_static'] ?? true), "the attribute $code");
            $given[$code] = $custom['value'] ?? null;
        }
        $row = [];
        foreach (array_filter($given, fn ($value) => $value !== null && $value !== '') as $code => $value) {
            $row[$code] = self::checked($code, Text::of($value), $importer->attribute($code));
        }
        Refusal::unless(isset($row['email']), 'no e-mail address');

        $website = $this->stores->getWebsites()[Text::id($body['website_id'] ?? null)] ?? null;
        Refusal::unless($website !== null, 'an unknown website');
        $storeId = Text::id($body['store_id'] ?? $website->getDefaultStore()?->getId());
        $store = $this->stores->getStores(true)[$storeId] ?? null;
        $fits = $store && (!$storeId || $store->getWebsiteId() == $website->getId());
        Refusal::unless($fits, 'a store view outside the website');
        $row['group_id'] ??= $this->defaultGroups[$storeId] ??= $this->groups->getDefaultGroup($storeId)->getId();
        return $row + [
            '_website' => $website->getCode(),
            '_store' => $store->getCode(),
            'created_in' => $store->getName(),
        ];
    }

    private static function checked(string $code, string $text, ?array $attribute): string
    {
        Refusal::unless(Text::isStorable($text) && $text === trim($text) && match ($attribute['type'] ?? null) {
            null => false,
            'select', 'boolean' => in_array($text, $attribute['options']) && ($text || !$attribute['is_static']),
            'multiselect' => false,
            'datetime' => preg_match('/^(\d{4})-(\d\d)-(\d\d)( \d\d:\d\d:\d\d)?$/D', $text, $date)
                && checkdate((int) $date[2], (int) $date[3], (int) $date[1])
                && ($code !== 'dob' || $text <= gmdate('Y-m-d')),
            default => match (true) {
                $code === 'email' => (bool) filter_var($text, FILTER_VALIDATE_EMAIL),
                in_array($code, self::NAMES, true) => (bool) preg_match(self::NAME, $text),
                default => mb_strlen($text) <= (self::LENGTHS[$code] ?? 255),
            },
        }, "the value of $code");
        return $text;
    }
}
