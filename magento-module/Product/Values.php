<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Catalog\Model\Attribute\Backend\Startdate;
use Magento\Catalog\Model\Product\Attribute\Backend as CatalogBackend;
use Magento\Eav\Model\Config;
use Magento\Eav\Model\Entity\Attribute\Backend as EavBackend;
use Magento\Framework\Stdlib\DateTime\TimezoneInterface;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;

/** Checks attribute values, and adds those that a REST save would add. */
final class Values
{
    /** Backends known to do no more than the checks here allow for. */
    private const BACKENDS = [
        null, CatalogBackend\Price::class, CatalogBackend\Weight::class, CatalogBackend\Boolean::class,
        EavBackend\ArrayBackend::class, EavBackend\Datetime::class, EavBackend\DefaultBackend::class, Startdate::class,
    ];
    private const DERIVED = ['price', 'quantity_and_stock_status'];
    private const PERIODS = [
        'special_from_date' => 'special_to_date',
        'news_from_date' => 'news_to_date',
        'custom_design_from' => 'custom_design_to',
    ];

    private array $options = [];
    private array $demanding = [];

    public function __construct(
        private readonly Attributes $attributes,
        private readonly Config $eav,
        private readonly TimezoneInterface $clock
    ) {
    }

    public function plan(Change $change, array $given): void
    {
        $attributes = $this->attributes->all();
        foreach ($given as $code => $value) {
            $attribute = $attributes[$code] ?? null;
            Refusal::unless((bool) $attribute?->appliesTo($change->setId, $change->type), "$code is not in the set");
            $change->values[$code] = $this->stored($attribute, $value);
        }
        if ($change->isNew) {
            $this->complete($change);
        }
        $special = array_intersect_key($given, ['special_price' => 1, 'special_from_date' => 1]);
        if ($special && $change->value('special_price') && $change->value('special_from_date') === null) {
            $change->values['special_from_date'] = $this->clock->date()->format('Y-m-d 00:00:00');
        }
        foreach (self::PERIODS as $from => $to) {
            $end = $change->value($to);
            Refusal::unless($end === null || (string) $change->value($from) <= $end, "$from is after $to");
        }
    }

    private function complete(Change $change): void
    {
        $demanding = $this->demanding["$change->setId $change->type"] ??= array_filter(
            $this->attributes->all(),
            fn (Attribute $a) => $a->type !== 'static' && ($a->required || $a->default !== null)
                && $a->appliesTo($change->setId, $change->type)
        );
        foreach ($demanding as $code => $attribute) {
            if ($attribute->required && !($code === 'price' && $change->type === 'configurable')) {
                Refusal::unless(isset($change->values[$code]), "$code is required");
            } elseif (!array_key_exists($code, $change->values) && !in_array($code, self::DERIVED, true)) {
                $change->values[$code] = $this->stored($attribute, $attribute->default);
            }
        }
    }

    private function stored(Attribute $attribute, mixed $value): ?string
    {
        $code = $attribute->code;
        Refusal::unless(
            $attribute->plain && in_array($attribute->backend, self::BACKENDS, true)
                && !in_array($attribute->input, ['media_image', 'gallery', 'weee', 'datetime'], true),
            "$code has rules of its own"
        );
        if ($value === null || $value === '') {
            $needed = $attribute->required || in_array($code, ['status', 'visibility', 'url_key'], true);
            Refusal::unless(!$needed, "$code is empty");
            return null;
        }
        $text = Text::of($value);
        if ($attribute->type === 'decimal' && is_numeric($text) && $text < 0) {
            Refusal::unless($attribute->input === 'price' || $code === 'weight', "$code is negative");
            throw Refusal::failed("$code: $text is negative. Give 0 or more.");
        }
        Refusal::unless(Text::isStorable($text) && trim($text) !== '' && match ($attribute->type) {
            'decimal' => (bool) preg_match('/^\d{1,12}(\.\d+)?$/D', $text),
            'int' => (bool) preg_match('/^-?\d{1,9}$/D', $text),
            'datetime' => preg_match('/^(\d{4})-(\d\d)-(\d\d)( 00:00:00)?$/D', $text, $date)
                && $date[1] >= 1000 && checkdate((int) $date[2], (int) $date[3], (int) $date[1]),
            'varchar' => mb_strlen($text) <= 255 && !($code === 'name' && preg_match('/[\x00-\x1F\x7F]/', $text)),
            default => strlen($text) <= 65535,
        }, "$code cannot be stored as given");
        if (in_array($attribute->input, ['select', 'boolean', 'multiselect'], true)) {
            $chosen = $attribute->input === 'multiselect' ? explode(',', $text) : [$text];
            $known = array_intersect_key(array_flip($chosen), $this->options($code));
            Refusal::unless(count($known) === count($chosen), "$code has an unknown or repeated option");
        }
        return $attribute->type === 'datetime' ? substr($text, 0, 10) . ' 00:00:00' : $text;
    }

    private function options(string $code): array
    {
        if (!isset($this->options[$code])) {
            $all = $this->eav->getAttribute('catalog_product', $code)->getSource()->getAllOptions();
            $this->options[$code] = array_flip(array_map('strval', array_filter(
                array_column($all, 'value'),
                'is_scalar'
            )));
        }
        return $this->options[$code];
    }
}
