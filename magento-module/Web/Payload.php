<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Framework\Exception\InputException;
use Sluice\Engine\Read\Selection;

/** The JSON text of a request. A fault here refuses the whole request with 400. */
final class Payload
{
    /** The longest list that a request may have. */
    public const MOST = 1000;

    private function __construct(private readonly array $fields)
    {
    }

    public static function parse(string $json): self
    {
        $fields = json_decode($json, true);
        return is_array($fields) ? new self($fields) : throw new InputException(__('payload is not a JSON object.'));
    }

    public static function answer(array $json): string
    {
        return json_encode($json, JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
    }

    public function has(string $name): bool
    {
        return isset($this->fields[$name]);
    }

    public function flag(string $name): bool
    {
        return ($this->fields[$name] ?? null) === true;
    }

    public function number(string $name, int $most = PHP_INT_MAX): int
    {
        $number = $this->fields[$name] ?? 0;
        return is_int($number) && $number >= 0 && $number <= $most
            ? $number
            : throw new InputException(__('%1 must be a whole number from 0 to %2.', $name, $most));
    }

    public function text(string $name): string
    {
        return is_string($this->fields[$name] ?? null)
            ? $this->fields[$name]
            : throw new InputException(__('%1 must be a string.', $name));
    }

    public function choice(string $name, array $known): string
    {
        return in_array($this->fields[$name] ?? null, $known, true)
            ? $this->fields[$name]
            : throw new InputException(__('%1 must be one of: %2.', $name, implode(', ', $known)));
    }

    public function items(string $name, int $most = self::MOST): array
    {
        $list = $this->fields[$name] ?? null;
        if (!is_array($list) || !array_is_list($list) || count($list) > $most) {
            throw new InputException(__('%1 must be a list of at most %2 items.', $name, $most));
        }
        return $list;
    }

    /** @return string[] */
    public function texts(string $name, int $most = self::MOST): array
    {
        return $this->listOf($name, $most, 'is_string', 'strings');
    }

    /** @return int[] */
    public function ids(string $name): array
    {
        return $this->listOf($name, self::MOST, 'is_int', 'whole numbers');
    }

    /** @return array<string, string> base64 by SHA-256 */
    public function files(): array
    {
        return array_filter((array) ($this->fields['files'] ?? []), 'is_string');
    }

    /** The object under a name, as a payload of its own. */
    public function part(string $name): self
    {
        return new self((array) ($this->fields[$name] ?? []));
    }

    /** What is to be read of each product. $storeId is that of the request's path. */
    public function selection(int $storeId = 0): Selection
    {
        return $this->has('parts')
            ? new Selection(
                $this->has('attributes') ? $this->texts('attributes', PHP_INT_MAX) : [],
                $this->texts('parts'),
                $this->has('views') ? $this->ids('views') : [],
                $storeId,
            )
            : new Selection(storeId: $storeId);
    }

    private function listOf(string $name, int $most, callable $fits, string $kind): array
    {
        $list = $this->items($name, $most);
        return array_filter($list, $fits) === $list
            ? $list
            : throw new InputException(__('%1 must hold only %2.', $name, $kind));
    }
}
