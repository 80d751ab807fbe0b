<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Unit;

use PHPUnit\Framework\TestCase;
use Sluice\Engine\Facet\Categories;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Changes;

final class ChangeTest extends TestCase
{
    private const STORED = ['entity_id' => '5', 'type_id' => 'simple', 'attribute_set_id' => '4'];

    /** @dataProvider refused */
    public function testWhatABodyCannotSayIsRefusedByName(array $body, ?array $entity, string $reason): void
    {
        $refusal = Changes::attempt(fn () => new Change($body + ['sku' => 'A'], $entity));
        self::assertSame('unsupported', $refusal->outcome()['status']);
        self::assertStringContainsString($reason, $refusal->outcome()['reason']);
    }

    public static function refused(): array
    {
        return [
            [['name' => 'A'], null, 'no type or set'],
            [['colour' => 1], self::STORED, 'the field colour'],
            [['extension_attributes' => ['gift_card' => 1]], self::STORED, 'the field gift_card'],
            [['store_id' => 2, 'options' => []], self::STORED, 'the field options'],
            [['option_titles' => []], self::STORED, 'the field option_titles'],
            [['delete' => true, 'price' => 1], self::STORED, 'the field price'],
            [['custom_attributes' => [['value' => 1]]], self::STORED, 'nameless'],
            [['custom_attributes' => 'text'], self::STORED, 'malformed'],
        ];
    }

    /** @dataProvider categories */
    public function testIdsSetTheCategoriesAndLinksOnlyAdd(?array $ids, array $links, array $positions): void
    {
        $body = ['sku' => 'A', 'extension_attributes' => ['category_links' => $links]];
        if ($ids !== null) {
            $body['custom_attributes'] = [['attribute_code' => 'category_ids', 'value' => $ids]];
        }
        self::assertEquals($positions, Categories::after(new Change($body, self::STORED), [3 => ['position' => '9']]));
    }

    public static function categories(): array
    {
        $link = ['category_id' => '4', 'position' => -2];
        return [
            [null, [], [3 => 9]],
            [null, [$link], [3 => 9, 4 => -2]],
            [['3', '5'], [], [3 => 9, 5 => 0]],
            [['4'], [$link], [4 => -2]],
            [[], [$link], []],
        ];
    }
}
