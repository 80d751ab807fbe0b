package dev.sluice.shared.request;

import java.util.List;

/**
 * What an undo puts back. An empty list does not narrow.
 *
 * @param timed whether an import's {@code undoAt} made it
 */
public record UndoScope(List<String> keys, List<String> fields, boolean timed) {
  public static final UndoScope WHOLE = new UndoScope(List.of(), List.of(), false);
  public static final UndoScope TIMED = new UndoScope(List.of(), List.of(), true);

  /** Whether the products that the import created stay. */
  public boolean keepsCreated() {
    return timed || !fields.isEmpty();
  }
}
