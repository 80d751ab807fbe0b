package dev.sluice.shared.extension;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import java.util.List;

/** The half of an {@link ImportType} that brings its items into the store. */
public interface ItemWriter extends Extension {
  /**
   * Gives each row of the batch an outcome. The batch may have been tried before, so read before
   * writing. Write nothing if the batch is {@link Batch#checkOnly}, but note each change all the
   * same: previews and guards go by that.
   */
  void write(Batch batch, StoreSession store, Outcomes outcomes);

  /** The items that take back a change of this writer's. None if that cannot be done. */
  default List<JsonNode> undo(String key, Change change) {
    return change.trace() == null ? List.of() : change.trace().undo();
  }
}
