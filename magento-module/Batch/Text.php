<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

final class Text
{
    /** Magento's connection holds three bytes a character, and turns longer ones into question marks. */
    public static function isStorable(string $text): bool
    {
        return !preg_match('/[\x00\xF0-\xF7]/', $text);
    }

    /** One spelling for the texts that the database takes as equal: case, accents and end spaces aside. */
    public static function fold(string $text): string
    {
        $bare = preg_replace('/\p{Mn}/u', '', (string) \Normalizer::normalize($text, \Normalizer::FORM_D));
        return str_replace('ß', 's', mb_strtolower(rtrim((string) $bare, ' ')));
    }

    public static function of(mixed $value): string
    {
        Refusal::unless(is_scalar($value), 'a value that is not a text or a number');
        return match (true) {
            is_bool($value) => $value ? '1' : '0',
            is_float($value) => (string) json_encode($value),
            default => (string) $value,
        };
    }

    public static function id(mixed $value): int
    {
        Refusal::unless(!is_bool($value) && ctype_digit(self::of($value)), 'an id that is not a whole number');
        return (int) $value;
    }

    /** @return int[] */
    public static function ids(array $values): array
    {
        return array_values(array_unique(array_map(self::id(...), $values)));
    }
}
