<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Sluice\Engine\Api\RedirectRoutesInterface;
use Sluice\Engine\Url\RedirectReader;
use Sluice\Engine\Url\RedirectWriter;

/** Takes the payloads about redirects to their reader and writer. */
class RedirectRoutes implements RedirectRoutesInterface
{
    public function __construct(private readonly RedirectReader $reader, private readonly RedirectWriter $writer)
    {
    }

    public function readRedirects(string $payload): string
    {
        $request = Payload::parse($payload);
        return Payload::answer(
            $request->has('paths')
                ? $this->reader->at($request->texts('paths'))
                : $this->reader->after($request->number('after'), Payload::MOST),
        );
    }

    public function writeRedirects(string $payload): string
    {
        return Payload::answer($this->writer->write(Payload::parse($payload)->items('redirects')));
    }
}
