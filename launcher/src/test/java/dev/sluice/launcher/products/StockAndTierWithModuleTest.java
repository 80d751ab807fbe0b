package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class StockAndTierWithModuleTest extends StockAndTierTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
