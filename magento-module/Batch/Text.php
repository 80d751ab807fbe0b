<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

/** Reads the values of a request, and refuses those that the tables cannot hold as given. */
final class Text
{
    /** Whether every connection and table of Magento's can hold it. */
    public static function isStorable(string $text): bool
    {
        return !preg_match('/[\x00\xF0-\xF7]/', $text);
    }

    /** One spelling for the texts that the database takes as equal: case, accents and end spaces aside. */
    public static function fold(string $text): string
    {
        if (!preg_match('/[\x80-\xFF]/', $text)) {
            return strtolower(rtrim($text, ' '));
        }
        $bare = preg_replace('/\p{Mn}/u', '', (string) \Normalizer::normalize($text, \Normalizer::FORM_D));
        return str_replace('ß', 's', mb_strtolower(rtrim((string) $bare, ' ')));
    }

    public static function of(mixed $value): string
    {
        Refusal::unless(is_scalar($value), 'a value that is not a text or a number');
        return match (true) {
            is_bool($value) => $value ? '1' : '0',
            is_float($value) => rtrim(rtrim(sprintf('%.8F', $value), '0'), '.'),
            default => (string) $value,
        };
    }

    /** A text for a column of so many characters. Null for none. */
    public static function within(mixed $value, int $most, string $what): ?string
    {
        $text = self::of($value ?? '');
        Refusal::unless(mb_strlen($text) <= $most && self::isStorable($text), "$what that its table cannot hold");
        return $text === '' ? null : $text;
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

    /** 1 or 0. */
    public static function flag(mixed $value): int
    {
        $text = self::of($value ?? 0);
        Refusal::unless($text === '0' || $text === '1', 'a value that is not yes or no');
        return (int) $text;
    }

    /** No value is 0. A float holds the digits of any amount that is let through. */
    public static function number(mixed $value, string $what, bool $signed = false): float
    {
        $text = self::of($value ?? 0);
        $fits = preg_match('/^-?\d{1,8}(\.\d{1,6})?$/D', $text) && ($signed || $text[0] !== '-');
        Refusal::unless($fits, "$what that its table cannot hold");
        return (float) $text;
    }
}
