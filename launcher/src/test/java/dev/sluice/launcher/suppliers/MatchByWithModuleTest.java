package dev.sluice.launcher.suppliers;

import org.junit.jupiter.api.BeforeEach;

class MatchByWithModuleTest extends MatchByTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
