package dev.sluice.sandbox;

/** How a sandbox store starts. Each method returns a changed copy. */
public record SandboxOptions(
    int port,
    int latencyMs,
    int products,
    boolean websitePrices,
    boolean inventory,
    boolean sampleAttributes) {

  /** A free port, no latency, no products, global prices, and the inventory modules. */
  public static SandboxOptions defaults() {
    return new SandboxOptions(0, 0, 0, false, true, false);
  }

  /** The port on 127.0.0.1, where 0 picks a free one. */
  public SandboxOptions port(int value) {
    return new SandboxOptions(
        value, latencyMs, products, websitePrices, inventory, sampleAttributes);
  }

  /** The time that each call waits before it is applied. */
  public SandboxOptions latencyMs(int value) {
    return new SandboxOptions(port, value, products, websitePrices, inventory, sampleAttributes);
  }

  /** Starts with simple products SKU-1 to SKU-n, priced 10, with no stock, on the base website. */
  public SandboxOptions products(int value) {
    return new SandboxOptions(port, latencyMs, value, websitePrices, inventory, sampleAttributes);
  }

  /** Gives each website its own prices. */
  public SandboxOptions websitePrices(boolean value) {
    return new SandboxOptions(port, latencyMs, products, value, inventory, sampleAttributes);
  }

  /** Whether the inventory modules and their routes are there. */
  public SandboxOptions inventory(boolean value) {
    return new SandboxOptions(port, latencyMs, products, websitePrices, value, sampleAttributes);
  }

  /** Puts {@code color} and {@code size}, with five options each, in the Default set. */
  public SandboxOptions sampleAttributes(boolean value) {
    return new SandboxOptions(port, latencyMs, products, websitePrices, inventory, value);
  }
}
