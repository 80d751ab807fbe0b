package dev.sluice.shared.extension;

import java.util.List;

/**
 * Something that a request names. Implementations are found with {@link ServiceLoader}, so each has
 * a public constructor without arguments. One instance serves all imports at once.
 */
public interface Extension {
  String name();

  /** Other names that requests may use. */
  default List<String> aliases() {
    return List.of();
  }
}
