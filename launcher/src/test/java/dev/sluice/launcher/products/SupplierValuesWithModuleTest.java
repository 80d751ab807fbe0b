package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class SupplierValuesWithModuleTest extends SupplierValuesTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
