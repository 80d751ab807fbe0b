package dev.sluice.launcher.store;

import org.junit.jupiter.api.BeforeEach;

class ExportWithModuleTest extends ExportTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
