package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class CompositeWithModuleTest extends CompositeTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
