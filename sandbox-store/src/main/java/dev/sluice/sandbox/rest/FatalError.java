package dev.sluice.sandbox.rest;

/** An error that ends Magento's PHP process, and with it a queue consumer. */
public final class FatalError extends RuntimeException {
  public FatalError(String reason) {
    super(reason, null, false, false);
  }
}
