package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class StoreViewWithModuleTest extends StoreViewTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
