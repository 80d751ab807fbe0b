package dev.sluice.exchange.run;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.fault.RowFault;
import java.util.List;

/** Words for changes that are still due after the store said that it made them. */
final class NotKept {
  private NotKept() {}

  /** {@code habit} is a sentence on the likely cause, after a space, or nothing. */
  static RowFault fault(List<Change> changes, String habit) {
    Change first = changes.get(0);
    String to = first.to();
    if (to == null && first.names()) {
      return new RowFault(
          RowFault.Code.NOT_KEPT,
          first.field(),
          "the store answered that it was deleted, but still has it.");
    }
    String cause =
        to != null && to.chars().anyMatch(c -> Character.isSurrogate((char) c))
            ? " Its database cannot hold emoji: remove them."
            : habit;
    String others = changes.stream().skip(1).limit(10).map(Change::field).collect(joining(", "));
    return new RowFault(
        RowFault.Code.NOT_KEPT,
        first.field(),
        "the store answered that it saved "
            + RowFault.shown(to)
            + ", but holds "
            + RowFault.shown(first.from())
            + "."
            + cause
            + (others.isEmpty() ? "" : " It did not keep these either: " + others + "."));
  }
}
