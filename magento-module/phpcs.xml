<?xml version="1.0"?>
<ruleset name="Sluice_Engine">
    <file>.</file>
    <arg name="extensions" value="php"/>
    <rule ref="PSR12"/>
    <rule ref="Generic.PHP.RequireStrictTypes"/>
    <!-- These override methods that Magento names with an underscore. -->
    <rule ref="PSR2.Methods.MethodDeclaration.Underscore">
        <exclude-pattern>*Importer.php</exclude-pattern>
    </rule>
</ruleset>
