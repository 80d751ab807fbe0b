<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Unit;

use PHPUnit\Framework\TestCase;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;

final class TextTest extends TestCase
{
    /** @dataProvider spellings */
    public function testSkusThatTheDatabaseTakesAsOneFoldAlike(string $one, string $other, bool $alike): void
    {
        self::assertSame($alike, Text::fold($one) === Text::fold($other));
    }

    public static function spellings(): array
    {
        return [['ABC', 'abc', true], ['Café', 'CAFE', true], ['a ', 'a', true], ['ß', 's', true], ['01', '1', false]];
    }

    /** @dataProvider numbers */
    public function testANumberIsTakenAsGivenOrRefused(mixed $given, bool $signed, ?float $stored): void
    {
        $this->expectRefusalIf($stored === null);
        self::assertSame($stored, Text::number($given, 'a price', $signed));
    }

    public static function numbers(): array
    {
        return [
            [12, false, 12.0], ['12.500000', false, 12.5], [0.000001, false, 0.000001], [null, false, 0.0],
            [-3, true, -3.0], [-3, false, null], ['1e3', false, null], ['1,5', false, null], [1e9, false, null],
            ['', false, null], [[1], false, null], ["1\n", false, null],
        ];
    }

    /** @dataProvider texts */
    public function testATextFitsItsColumnOrIsRefused(mixed $given, string|false|null $stored): void
    {
        $this->expectRefusalIf($stored === false);
        self::assertSame($stored, Text::within($given, 3, 'a title'));
    }

    public static function texts(): array
    {
        return [['äöü', 'äöü'], ['', null], [null, null], [0, '0'], ['abcd', false], ['🪑', false], ["a\0", false]];
    }

    private function expectRefusalIf(bool $refused): void
    {
        if ($refused) {
            $this->expectException(Refusal::class);
        }
    }
}
