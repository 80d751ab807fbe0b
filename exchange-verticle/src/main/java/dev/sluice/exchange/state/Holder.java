package dev.sluice.exchange.state;

/** A product, and its default value of some attribute. */
public record Holder(String sku, String value) {}
