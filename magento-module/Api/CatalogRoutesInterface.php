<?php

declare(strict_types=1);

namespace Sluice\Engine\Api;

/** The routes for what no save of a product or category can do. Payloads and answers are JSON text. */
interface CatalogRoutesInterface
{
    /**
     * @param string $payload
     * @return string
     */
    public function renameProducts(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeCategoryImages(string $payload): string;
}
