package dev.sluice.shared.request;

import dev.sluice.shared.applying.Unit;
import java.util.Optional;

/** What an import does with what the store already has. */
public enum Behaviour {
  ADD,
  CREATE,
  UPDATE,
  REPLACE,
  DELETE;

  /** Why a row is skipped under this behaviour, if it is. */
  public Optional<String> skips(Unit unit, boolean exists) {
    if (this == CREATE && exists && !unit.begun()) {
      return Optional.of("The store has it already, and the behaviour is create.");
    }
    if (this == UPDATE && !exists) {
      return Optional.of("The store does not have it, and the behaviour is update.");
    }
    return Optional.empty();
  }

  /** Whether a row may make something that the store lacks. */
  public boolean creates() {
    return this != UPDATE && this != DELETE;
  }
}
