package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class BehaviourWithModuleTest extends BehaviourTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
