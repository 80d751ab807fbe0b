<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Framework\Exception\InputException;

/** The JSON text of a request. A fault here refuses the whole request with 400. */
final class Payload
{
    private function __construct(private readonly array $fields)
    {
    }

    public static function parse(string $json): self
    {
        $fields = json_decode($json, true);
        return is_array($fields) ? new self($fields) : throw new InputException(__('payload is not a JSON object.'));
    }

    public function has(string $name): bool
    {
        return isset($this->fields[$name]);
    }

    public function choice(string $name, array $known): string
    {
        return in_array($this->fields[$name] ?? null, $known, true)
            ? $this->fields[$name]
            : throw new InputException(__('%1 must be one of: %2.', $name, implode(', ', $known)));
    }

    public function items(string $name, int $most): array
    {
        $list = $this->fields[$name] ?? null;
        if (!is_array($list) || !array_is_list($list) || count($list) > $most) {
            throw new InputException(__('%1 must be a list of at most %2 items.', $name, $most));
        }
        return $list;
    }

    /** @return string[] */
    public function texts(string $name, int $most): array
    {
        $list = $this->items($name, $most);
        if (array_filter($list, 'is_string') !== $list) {
            throw new InputException(__('%1 must hold only strings.', $name));
        }
        return $list;
    }

    /** @return array<string, string> base64 by SHA-256 */
    public function files(): array
    {
        return array_filter((array) ($this->fields['files'] ?? []), 'is_string');
    }
}
