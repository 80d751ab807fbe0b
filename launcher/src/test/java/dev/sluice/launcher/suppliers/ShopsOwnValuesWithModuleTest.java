package dev.sluice.launcher.suppliers;

import org.junit.jupiter.api.BeforeEach;

class ShopsOwnValuesWithModuleTest extends ShopsOwnValuesTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
