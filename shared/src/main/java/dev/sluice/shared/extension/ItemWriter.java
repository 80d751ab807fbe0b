package dev.sluice.shared.extension;

import dev.sluice.shared.applying.Batch;

/** The half of an {@link ImportType} that brings its items into the store. */
public interface ItemWriter extends Extension {
  /**
   * Gives each row of the batch an outcome. The batch may have been tried before, so read before
   * writing. Write nothing if the batch is {@link Batch#checkOnly}.
   */
  void write(Batch batch, StoreSession store, Outcomes outcomes);
}
