package dev.sluice.launcher.products;

import org.junit.jupiter.api.BeforeEach;

class ImageWithModuleTest extends ImageTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }
}
