package dev.sluice.launcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.extension.Extension;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.settings.NodeContext;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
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
        .check(CLASSES);
  }

  @Test
  void onlyTheLedgerAndAFeedsOwnDatabaseAreReachedBySql() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.sluice.gateway.ledger", "dev.sluice.retrieval.feeds")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx.sqlclient..", "io.vertx.pgclient..")
        .check(CLASSES);
  }

  @Test
  void noPackagesDependOnEachOther() {
    SlicesRuleDefinition.slices()
        .matching("dev.sluice.(**)")
        .should()
        .beFreeOfCycles()
        // Plugins are compiled against these two signatures, so their classes cannot move.
        .ignoreDependency(Behaviour.class, Unit.class)
        .ignoreDependency(NodeContext.class, Extension.class)
        .ignoreDependency(NodeContext.class, Extensions.class)
        .check(CLASSES);
  }

  @Test
  void eachStepOnTheStoreSideUsesOnlyThoseBeforeIt() {
    List<String> steps = List.of("state", "edits", "compare", "ways", "run", "product");
    for (int at = 0; at < steps.size() - 1; at++) {
      noClasses()
          .that()
          .resideInAPackage("dev.sluice.exchange." + steps.get(at))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              steps.stream()
                  .skip(at + 1L)
                  .map(step -> "dev.sluice.exchange." + step)
                  .toArray(String[]::new))
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideInAnyPackage("dev.sluice.exchange.edits", "dev.sluice.exchange.compare")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.sluice.exchange.client", "dev.sluice.exchange.rest", "dev.sluice.exchange.module")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Batch.class, Outcomes.class, StoreReader.class)
        .check(CLASSES);
  }
}
