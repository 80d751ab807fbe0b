<?php

declare(strict_types=1);

namespace Sluice\Engine\Url;

use Magento\Framework\App\Area;
use Magento\Framework\App\AreaList;
use Magento\Framework\App\Route\ConfigInterface as RouteConfig;
use Magento\Framework\App\Router\ActionList;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;

/** Tells what answers the storefront's paths. */
final class RedirectReader
{
    private const SELECT = 'SELECT url_rewrite_id id, store_id, request_path, target_path, redirect_type, entity_type
        FROM {url_rewrite}';

    public function __construct(
        private readonly Database $db,
        private readonly AreaList $areas,
        private readonly RouteConfig $routes,
        private readonly ActionList $actions,
    ) {
    }

    /**
     * A rewrite comes before Magento's own pages, and so could hide the checkout. They are told as "route".
     *
     * @param string[] $paths decoded, and with no slash at either end
     */
    public function at(array $paths): array
    {
        $slashed = array_map(fn(string $path) => "$path/", $paths);
        $found = $this->db->rows(self::SELECT . ' WHERE request_path IN (...)', [...$paths, ...$slashed]);
        $own = array_filter($paths, $this->isRoute(...));
        foreach ($own ? $this->db->ids('SELECT store_id FROM {store} WHERE store_id') : [] as $view) {
            $rewritten = array_filter($found, fn(array $row) => (int) $row['store_id'] === $view);
            foreach (array_diff($own, array_column($rewritten, 'request_path')) as $path) {
                $found[] = ['store_id' => $view, 'request_path' => $path, 'entity_type' => 'route'];
            }
        }
        return $found;
    }

    /** The next redirects that people have made, by id. */
    public function after(int $id, int $most): array
    {
        return $this->db->rows(
            self::SELECT . " WHERE url_rewrite_id > $id AND entity_type = 'custom' AND redirect_type AND store_id
            ORDER BY 1 LIMIT $most",
        );
    }

    /** A path that goes on with parameters, as an old shop's catalog/product/view/id/5 does, is free. */
    private function isRoute(string $path): bool
    {
        $parts = explode('/', Text::fold($path));
        if ($this->areas->getCodeByFrontName($parts[0]) !== Area::AREA_FRONTEND) {
            return true;
        }
        [$front, $controller, $action] = $parts + [1 => 'index', 2 => 'index'];
        $modules = count($parts) > 3 ? [] : $this->routes->getModulesByFrontName($front, Area::AREA_FRONTEND);
        return (bool) array_filter(
            $modules,
            fn(string $module) => $this->actions->get($module, '', $controller, $action),
        );
    }
}
