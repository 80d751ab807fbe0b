<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Catalog\Model\Attribute\Backend\Startdate;
use Magento\Catalog\Model\Product\Attribute\Backend as CatalogBackend;
use Magento\Eav\Model\Entity\Attribute\Backend as EavBackend;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\Options;

/** Turns a given value into the text that its table holds, or refuses it. */
final class ValueCheck
{
    /** Backends known to do no more than the checks here allow for. */
    private const BACKENDS = [
        null,
        CatalogBackend\Price::class,
        CatalogBackend\Weight::class,
        CatalogBackend\Boolean::class,
        EavBackend\ArrayBackend::class,
        EavBackend\Datetime::class,
        EavBackend\DefaultBackend::class,
        Startdate::class,
        Attributes::URL_BACKEND,
    ];

    public function __construct(private readonly Database $db, private readonly Options $options)
    {
    }

    /** Null for no value. */
    public function stored(Attribute $attribute, mixed $value): ?string
    {
        $code = $attribute->code;
        $ordinary = $attribute->plain && in_array($attribute->backend, self::BACKENDS, true);
        if (!$ordinary || in_array($attribute->input, ['media_image', 'gallery', 'weee'], true)) {
            throw Refusal::unsupported("$code, which has rules of its own");
        }
        if ($value === null || $value === '') {
            return null;
        }
        $text = Text::of($value);
        if (!Text::isStorable($text) && (str_contains($text, "\0") || !$this->db->takesEmoji())) {
            throw Refusal::failed('Its database cannot hold emoji or null bytes: remove them.', $code);
        }
        if (
            $attribute->type === 'decimal' &&
            is_numeric($text) &&
            $text < 0 &&
            in_array($attribute->input, ['price', 'weight'], true)
        ) {
            throw Refusal::failed("$text is negative. Give 0 or more.", $code);
        }
        if (trim($text) === '' || !self::fits($attribute, $text)) {
            throw Refusal::unsupported("a value of $code that its table cannot hold");
        }
        if ($attribute->input === 'select' || $attribute->input === 'multiselect') {
            $chosen = $attribute->input === 'multiselect' ? explode(',', $text) : [$text];
            $known = array_intersect_key(array_flip($chosen), $this->options->of([$attribute])[$code]);
            if (count($known) !== count($chosen)) {
                throw Refusal::failed("$text is not among the options of $code, or has one twice.", $code);
            }
        }
        return $attribute->type === 'datetime' && strlen($text) === 10 ? "$text 00:00:00" : $text;
    }

    private static function fits(Attribute $attribute, string $text): bool
    {
        return match ($attribute->type) {
            'decimal' => (bool) preg_match('/^-?\d{1,14}(\.\d+)?$/D', $text),
            'int' => (bool) preg_match('/^-?\d{1,9}$/D', $text),
            'datetime' => preg_match('/^(\d{4})-(\d\d)-(\d\d)( ([01]\d|2[0-3])(:[0-5]\d){2})?$/D', $text, $date) &&
                $date[1] >= 1000 &&
                checkdate((int) $date[2], (int) $date[3], (int) $date[1]),
            'varchar' => mb_strlen($text) <= 255 &&
                !($attribute->code === 'name' && preg_match('/[\x00-\x1F\x7F]/', $text)),
            default => strlen($text) < 1 << 24,
        };
    }
}
