package dev.sluice.launcher.changes;

import org.junit.jupiter.api.BeforeEach;

class UndoWithModuleTest extends UndoTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
