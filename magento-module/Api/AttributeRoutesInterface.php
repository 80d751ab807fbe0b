<?php

declare(strict_types=1);

namespace Sluice\Engine\Api;

/** The routes for attributes' options and swatches. Payloads and answers are JSON text. */
interface AttributeRoutesInterface
{
    /**
     * @param string $payload
     * @return string
     */
    public function readOptions(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeOptions(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function refresh(string $payload): string;
}
