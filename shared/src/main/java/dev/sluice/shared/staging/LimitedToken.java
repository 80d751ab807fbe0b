package dev.sluice.shared.staging;

import java.util.List;

/** A token that may use only some stores, and so may read only some files. It holds no secret. */
public record LimitedToken(String name, List<String> stores) {
  /** Without the number that tells it from an earlier one of its name. */
  public String shownName() {
    return name.replaceFirst("#\\d+$", "");
  }
}
