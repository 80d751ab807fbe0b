package dev.sluice.shared.bus;

import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An exception as it crosses the bus, where it keeps its kind. */
record Failure(Kind kind, String message) {
  private static final Logger LOG = LoggerFactory.getLogger(Failure.class);

  enum Kind {
    IMPORT,
    PASSING,
    HANDED_BACK
  }

  static Failure of(Throwable thrown, String channel) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof ImportFault) {
      return new Failure(Kind.IMPORT, message);
    }
    if (thrown instanceof PassingFault) {
      return new Failure(Kind.PASSING, message);
    }
    if (thrown instanceof HandedBack) {
      return new Failure(Kind.HANDED_BACK, message);
    }
    LOG.error("Unexpected failure in {}", channel, thrown);
    return new Failure(
        Kind.IMPORT,
        "Sluice met a fault of its own in the step \""
            + channel
            + "\": "
            + thrown
            + ". The node's log has the details.");
  }

  RuntimeException toException() {
    return switch (kind) {
      case IMPORT -> new ImportFault(message);
      case PASSING -> new PassingFault(message);
      case HANDED_BACK -> new HandedBack(message);
    };
  }
}
