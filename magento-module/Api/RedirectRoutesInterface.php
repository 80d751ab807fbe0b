<?php

declare(strict_types=1);

namespace Sluice\Engine\Api;

/** The storefront's redirects. Payloads and answers are as in RoutesInterface. */
interface RedirectRoutesInterface
{
    /**
     * @param string $payload
     * @return string
     */
    public function readRedirects(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeRedirects(string $payload): string;
}
