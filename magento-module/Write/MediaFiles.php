<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\App\Filesystem\DirectoryList;
use Magento\Framework\Exception\FileSystemException;
use Magento\Framework\File\Uploader;
use Magento\Framework\Filesystem;
use Magento\Framework\Filesystem\Directory\WriteInterface;
use Magento\Framework\Filesystem\Driver\File;
use Magento\MediaStorage\Model\File\Validator\NotProtectedExtension;
use Sluice\Engine\Batch\Refusal;

/** The images and downloads in the store's media folder. */
final class MediaFiles
{
    public const IMAGES = 'catalog/product';

    private const CATEGORY_IMAGES = 'catalog/category';
    private const TYPES = ['jpg' => 'image/jpeg', 'jpeg' => 'image/jpeg', 'png' => 'image/png', 'gif' => 'image/gif'];

    /** @var array<string, string> base64 by SHA-256 */
    private array $offered = [];

    /** @var array<string, Upload> */
    private array $uploads = [];

    /** @var array<int, array{Upload, string}> the files that this batch has made, with their paths */
    private array $stored = [];

    public function __construct(
        private readonly Filesystem $filesystem,
        private readonly ScopeConfigInterface $config,
        private readonly NotProtectedExtension $extensions,
    ) {
    }

    /** @param array<string, string> $files those that a batch's images may name by their hash */
    public function offer(array $files): void
    {
        $this->offered = $files;
    }

    /** Takes an image's content as REST does. */
    public function image(array $content, string $folder = self::IMAGES): Upload
    {
        $name = $content['name'] ?? '';
        $data = $content['base64_encoded_data'] ?? ($this->offered[$content['sha256'] ?? ''] ?? null);
        $type = self::TYPES[strtolower(pathinfo($name, PATHINFO_EXTENSION))] ?? '';
        Refusal::unless($type && $type === ($content['type'] ?? null), 'an image type that does not fit its name');
        $upload = $this->upload($folder, $name, $data);
        if (((@getimagesizefromstring($upload->bytes) ?: [])['mime'] ?? null) !== $type) {
            throw Refusal::failed("The content of $name is not of the type $type.");
        }
        return $upload;
    }

    /** Takes a download's content as REST does. */
    public function download(string $folder, array $content): Upload
    {
        $name = $content['name'] ?? '';
        if (!$this->extensions->isValid(pathinfo($name, PATHINFO_EXTENSION))) {
            throw Refusal::failed("The store takes no files with the ending of $name.");
        }
        return $this->upload($folder, $name, $content['file_data'] ?? null);
    }

    /** Whether a path such as /a/b/abc.jpg is that of a file in the folder. */
    public function has(string $folder, string $path): bool
    {
        return preg_match('~^(/[\w-][\w .-]*|/\.(?=/[^.]))+$~D', $path) && $this->media()->isFile($folder . $path);
    }

    /** @return array the SHA-256 of each image that the store has */
    public function hashes(array $paths): array
    {
        $held = array_filter($paths, fn(string $path) => $this->has(self::IMAGES, $path));
        return array_map(
            fn(string $file) => [
                'file' => $file,
                'sha256' => hash('sha256', $this->media()->readFile(self::IMAGES . $file)),
            ],
            array_values($held),
        );
    }

    /** @return string the path in the media folder of a category's image. One that is there already is used again. */
    public function storeForCategory(array $content): string
    {
        return self::CATEGORY_IMAGES . $this->create($this->image($content, self::CATEGORY_IMAGES), '', true);
    }

    /** @return string its path below its folder */
    public function store(Upload $upload): string
    {
        return $this->stored[spl_object_id($upload)][1] ??
            $this->create($upload, Uploader::getDispersionPath($upload->name), false);
    }

    /** @param bool $reuses whether a file of that name and content serves too */
    private function create(Upload $upload, string $folder, bool $reuses): string
    {
        $this->media()->create($upload->folder . $folder);
        $root = rtrim($this->media()->getAbsolutePath($upload->folder), '/');
        for ($copy = 0;; $copy++) {
            $path = "$folder/" . ($copy ? preg_replace('/(\.\w*)?$/D', "_$copy\$1", $upload->name, 1) : $upload->name);
            // Mode x claims the name, so that two batches cannot both take it.
            if ($file = @fopen($root . $path, 'xb')) {
                break;
            }
            if (!file_exists($root . $path)) {
                throw new \RuntimeException("Cannot create $upload->folder$path");
            }
            if ($reuses && file_get_contents($root . $path) === $upload->bytes) {
                return $path;
            }
        }
        $this->stored[spl_object_id($upload)] = [$upload, $path];
        $written = fwrite($file, $upload->bytes);
        if (!fclose($file) || $written !== strlen($upload->bytes)) {
            throw new \RuntimeException("Cannot write $upload->folder$path");
        }
        return $path;
    }

    /**
     * Keeps the files of a batch that was saved, and deletes the images that it has no more use for. Their resized
     * copies go too, or the next image of that name would show as the old one.
     *
     * @return string[] warnings
     */
    public function commit(array $unused): array
    {
        $this->stored = $this->uploads = $warnings = [];
        $unused = array_filter($unused, fn(string $path) => $this->has(self::IMAGES, $path));
        $cache = self::IMAGES . '/cache';
        $sizes = $unused && $this->media()->isDirectory($cache) ? $this->media()->read($cache) : [];
        foreach ($unused as $path) {
            try {
                foreach ([...$sizes, self::IMAGES] as $folder) {
                    $this->media()->delete($folder . $path);
                }
            } catch (FileSystemException) {
                $warnings = ['The store could not delete the files of removed images. Check the rights on pub/media.'];
            }
        }
        return $warnings;
    }

    /** Deletes the files of a batch that was rolled back. */
    public function discard(): void
    {
        foreach ($this->stored as [$upload, $path]) {
            $this->media()->delete($upload->folder . $path);
        }
        $this->stored = [];
    }

    private function upload(string $folder, string $name, ?string $base64): Upload
    {
        Refusal::unless((bool) preg_match('/^[a-z0-9-][\w.-]{0,89}$/Di', $name), 'an odd file name');
        if ($base64 === null) {
            throw Refusal::failed("The file $name has no content.");
        }
        $key = "$folder/$name " . hash('xxh128', $base64);
        if (!isset($this->uploads[$key])) {
            $inDatabase = $this->config->isSetFlag('system/media_storage_configuration/media_storage');
            Refusal::unless(
                $this->media()->getDriver() instanceof File && !$inDatabase,
                'files, where media is not on its disk',
            );
            $bytes = base64_decode($base64, true);
            $this->uploads[$key] = new Upload(
                $folder,
                $name,
                $bytes === false ? throw Refusal::failed("The content of $name is not base64.") : $bytes,
            );
        }
        return $this->uploads[$key];
    }

    private function media(): WriteInterface
    {
        return $this->filesystem->getDirectoryWrite(DirectoryList::MEDIA);
    }
}
