<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Sluice\Engine\Api\AttributeRoutesInterface;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Option\OptionReader;
use Sluice\Engine\Option\OptionWriter;
use Sluice\Engine\Option\Storefront;

/** Takes each route's payload to its reader or writer. */
class AttributeRoutes implements AttributeRoutesInterface
{
    public function __construct(
        private readonly OptionReader $reader,
        private readonly OptionWriter $writer,
        private readonly Storefront $storefront,
    ) {
    }

    public function readOptions(string $payload): string
    {
        $request = Payload::parse($payload);
        $files = $request->has('files') ? $request->texts('files', PHP_INT_MAX) : [];
        return Payload::answer($this->reader->read($request->texts('codes'), $files));
    }

    public function writeOptions(string $payload): string
    {
        $request = Payload::parse($payload);
        return Payload::answer($this->writer->write($request->text('code'), $request->items('edits')));
    }

    public function refresh(string $payload): string
    {
        $this->storefront->refresh();
        return Payload::answer([Transaction::SAVED]);
    }
}
