<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Framework\App\Filesystem\DirectoryList;
use Magento\Framework\File\Uploader;
use Magento\Framework\Filesystem;
use Magento\Framework\Filesystem\Driver\File;
use Magento\MediaStorage\Helper\File\Storage\Database as DatabaseStorage;
use Sluice\Engine\Batch\Refusal;

final class ImageFiles
{
    private const TYPES = ['jpg' => 'image/jpeg', 'jpeg' => 'image/jpeg', 'png' => 'image/png', 'gif' => 'image/gif'];
    private const FOLDER = 'catalog/product';

    /** @var array<string, Image> */
    private array $images = [];

    public function __construct(private readonly Filesystem $filesystem, private readonly DatabaseStorage $database)
    {
    }

    public function accept(array $content, array $files): Image
    {
        $name = $content['name'] ?? '';
        $data = $content['base64_encoded_data'] ?? $files[$content['sha256'] ?? ''] ?? null;
        if ($data === null) {
            throw Refusal::failed("The image $name has no content.");
        }
        Refusal::unless((bool) preg_match('/^[a-z0-9][\w-]{0,79}\.(\w+)$/Di', $name, $parts), 'an odd image name');
        $type = self::TYPES[$parts[1]] ?? '';
        Refusal::unless($type && $type === ($content['type'] ?? null), 'an image type that does not fit its name');
        $key = $name . hash('xxh128', $data);
        if (!isset($this->images[$key])) {
            $local = $this->filesystem->getDirectoryWrite(DirectoryList::MEDIA)->getDriver() instanceof File;
            Refusal::unless($local && !$this->database->checkDbUsage(), 'media that is not stored on disk');
            $bytes = (string) base64_decode($data, true);
            if (((@getimagesizefromstring($bytes) ?: [])['mime'] ?? null) !== $type) {
                throw Refusal::failed("The content of $name is not of the type $type.");
            }
            $this->images[$key] = new Image($name, $bytes);
        }
        return $this->images[$key];
    }

    public function store(Image $image): string
    {
        if ($image->path !== null) {
            return $image->path;
        }
        $media = $this->filesystem->getDirectoryWrite(DirectoryList::MEDIA);
        $folder = Uploader::getDispersionPath($image->name);
        $media->create(self::FOLDER . $folder);
        $root = $media->getAbsolutePath(self::FOLDER);
        for ($copy = 0;; $copy++) {
            $path = "$folder/" . ($copy ? str_replace('.', "_$copy.", $image->name) : $image->name);
            // Mode x claims the name, so that two batches cannot both take it.
            if ($file = @fopen($root . $path, 'xb')) {
                break;
            }
            if (!file_exists($root . $path)) {
                throw new \RuntimeException('Cannot create ' . self::FOLDER . $path);
            }
        }
        $image->path = $path;
        $written = fwrite($file, $image->bytes);
        if (!fclose($file) || $written !== strlen($image->bytes)) {
            throw new \RuntimeException('Cannot write ' . self::FOLDER . $path);
        }
        return $path;
    }

    /** Removes the files of a batch that was rolled back. */
    public function discard(): void
    {
        foreach (array_filter(array_column($this->images, 'path')) as $path) {
            $this->filesystem->getDirectoryWrite(DirectoryList::MEDIA)->delete(self::FOLDER . $path);
        }
        $this->images = [];
    }
}
