package dev.sluice.launcher.suppliers;

import org.junit.jupiter.api.BeforeEach;

class VariantsWithModuleTest extends VariantsTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
