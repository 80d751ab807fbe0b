package dev.sluice.launcher.sales;

class OrderWithModuleTest extends OrderTest {
  @Override
  boolean module() {
    return true;
  }
}
