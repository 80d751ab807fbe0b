<?xml version="1.0"?>
<phpunit bootstrap="Test/bootstrap.php" cacheResult="false" failOnWarning="true" failOnRisky="true">
    <testsuites>
        <testsuite name="unit">
            <directory>Test/Unit</directory>
        </testsuite>
        <testsuite name="store">
            <directory>Test/Store</directory>
        </testsuite>
    </testsuites>
</phpunit>
