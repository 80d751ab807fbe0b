package dev.sluice.launcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private final JavaClasses classes =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice");

  @Test
  void onlyTheLauncherSeesTheStagesAndTheSandboxKnowsNothingOfSluice() {
    Architectures.LayeredArchitecture layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("shared")
            .definedBy("dev.sluice.shared..")
            .layer("launcher")
            .definedBy("dev.sluice.launcher..");
    for (String module :
        List.of("retrieval", "parser", "converter", "exchange", "gateway", "sandbox")) {
      layers =
          layers
              .layer(module)
              .definedBy("dev.sluice." + module + "..")
              .whereLayer(module)
              .mayOnlyBeAccessedByLayers("launcher");
    }
    layers
        .whereLayer("launcher")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("sandbox")
        .mayNotAccessAnyLayer()
        .check(classes);
  }

  @Test
  void onlyTheLedgerAndAFeedsOwnDatabaseAreReachedBySql() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.sluice.gateway.ledger", "dev.sluice.retrieval.feeds")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx.sqlclient..", "io.vertx.pgclient..")
        .check(classes);
  }
}
