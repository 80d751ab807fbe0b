<?php

declare(strict_types=1);

namespace Sluice\Engine\Api;

/**
 * Payloads and answers are JSON text, which spares them Magento's reflection-based conversion.
 * Magento reads the types from the annotations.
 */
interface RoutesInterface
{
    /**
     * @return string
     */
    public function version(): string;

    /**
     * @return string
     */
    public function schema(): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readCategories(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readUrls(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readCodes(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readImages(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readIndexes(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function checkProducts(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readProducts(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeProducts(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeCustomers(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readList(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeList(string $payload): string;
}
