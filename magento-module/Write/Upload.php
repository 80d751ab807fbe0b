<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

/** A file's content on its way to the media folder. Products of a batch that give the same name and bytes share one. */
final class Upload
{
    public function __construct(
        public readonly string $folder,
        public readonly string $name,
        public readonly string $bytes
    ) {
    }
}
