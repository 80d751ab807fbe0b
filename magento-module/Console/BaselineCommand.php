<?php

declare(strict_types=1);

namespace Sluice\Engine\Console;

use Magento\Framework\App\Area;
use Magento\Framework\App\State;
use Magento\Framework\Filesystem\Directory\ReadFactory;
use Magento\Framework\ObjectManager\ConfigLoaderInterface;
use Magento\Framework\ObjectManagerInterface;
use Magento\ImportExport\Model\Import;
use Symfony\Component\Console\Command\Command;
use Symfony\Component\Console\Input\InputArgument;
use Symfony\Component\Console\Input\InputInterface;
use Symfony\Component\Console\Input\InputOption;
use Symfony\Component\Console\Output\OutputInterface;

/** Times Magento's unmodified importer, run as the admin panel runs it. */
class BaselineCommand extends Command
{
    private const ENTITIES = ['catalog_product', 'stock_sources', 'advanced_pricing'];

    /** The importer has to be built after the admin area is loaded, so it cannot be injected. */
    public function __construct(private readonly ObjectManagerInterface $objects)
    {
        parent::__construct('sluice:baseline');
    }

    protected function configure(): void
    {
        $this->setDescription('Imports a CSV file with Magento\'s own importer, and prints the seconds that it took')
            ->addArgument('entity', InputArgument::REQUIRED, implode(', ', self::ENTITIES))
            ->addArgument('file', InputArgument::REQUIRED, 'The CSV file')
            ->addArgument('behavior', InputArgument::OPTIONAL, 'append, replace or delete', Import::BEHAVIOR_APPEND)
            ->addOption('images', null, InputOption::VALUE_REQUIRED, 'A folder of images inside the Magento root');
    }

    protected function execute(InputInterface $input, OutputInterface $output): int
    {
        $file = realpath($input->getArgument('file'));
        if (!$file || !in_array($input->getArgument('entity'), self::ENTITIES, true)) {
            $output->writeln('<error>Give one of ' . implode(', ', self::ENTITIES) . ', and a readable file.</error>');
            return self::FAILURE;
        }
        $this->objects->get(State::class)->setAreaCode(Area::AREA_ADMINHTML);
        $this->objects->configure($this->objects->get(ConfigLoaderInterface::class)->load(Area::AREA_ADMINHTML));
        $settings = [
            'entity' => $input->getArgument('entity'),
            'behavior' => $input->getArgument('behavior'),
            Import::FIELD_NAME_VALIDATION_STRATEGY => 'validation-skip-errors',
            Import::FIELD_NAME_ALLOWED_ERROR_COUNT => 100,
            Import::FIELD_FIELD_SEPARATOR => ',',
            Import::FIELD_FIELD_MULTIPLE_VALUE_SEPARATOR => ',',
            Import::FIELD_NAME_IMG_FILE_DIR => $input->getOption('images'),
        ];

        $start = microtime(true);
        $import = $this->objects->create(Import::class)->setData($settings);
        $source = $this->objects->create(Import\Source\Csv::class, [
            'file' => basename($file),
            'directory' => $this->objects->get(ReadFactory::class)->create(dirname($file)),
        ]);
        $done = $import->validateSource($source) && !$import->getErrorAggregator()->getErrorsCount()
            && $import->importSource();
        if ($done) {
            $import->invalidateIndex();
        }
        $seconds = microtime(true) - $start;

        $errors = $import->getErrorAggregator()->getAllErrors();
        foreach (array_slice($errors, 0, 20) as $error) {
            $output->writeln("Row {$error->getRowNumber()}: {$error->getErrorMessage()}", OutputInterface::OUTPUT_RAW);
        }
        $output->writeln(sprintf('%.3f', $seconds));
        return $done && !$errors ? self::SUCCESS : self::FAILURE;
    }
}
