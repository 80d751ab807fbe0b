package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class ProductWithModuleTest extends ProductTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
