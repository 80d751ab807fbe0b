<?php

declare(strict_types=1);

// A Magento that is named loads the module from where it is installed. Any other class comes from this folder.
if (getenv('SLUICE_MAGENTO_ROOT')) {
    require getenv('SLUICE_MAGENTO_ROOT') . '/app/bootstrap.php';
}
spl_autoload_register(static function (string $class): void {
    $file = dirname(__DIR__) . '/' . strtr(substr($class, strlen('Sluice\Engine\\')), '\\', '/') . '.php';
    if (str_starts_with($class, 'Sluice\Engine\\') && is_file($file)) {
        require $file;
    }
});
