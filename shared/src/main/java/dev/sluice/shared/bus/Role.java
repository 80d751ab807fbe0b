package dev.sluice.shared.bus;

import java.util.Locale;

/** What a node can do. */
public enum Role {
  GATEWAY,
  RETRIEVAL,
  PARSER,
  CONVERTER,
  EXCHANGE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
