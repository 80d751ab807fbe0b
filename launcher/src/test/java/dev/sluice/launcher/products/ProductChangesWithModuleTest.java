package dev.sluice.launcher.products;

import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Import;
import dev.sluice.sandbox.Hold;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProductChangesWithModuleTest extends ProductChangesTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }

  @Test
  void anotherImportOfTheNewSkuWaitsForTheRename() {
    rig.create("LK-OLD", "LK-FREE");
    Hold hold = shop.faults().holdNext("POST", "renames/write");
    Import renaming = rig.run("sku,new_sku\nLK-OLD,LK-NEW\n");
    await().atMost(Import.PATIENCE).until(hold.arrived()::isDone);
    Import other =
        rig.run("sku,name,price\nLK-NEW,Item LK-OLD,10\nLK-FREE,Free,11\n")
            .until(status -> status.at("/counts/completed").asInt() > 0);
    hold.release();
    renaming.endsWith("1 completed");
    other.endsWith("1 completed, 1 unchanged");
  }
}
