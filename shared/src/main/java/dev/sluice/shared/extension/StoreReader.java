package dev.sluice.shared.extension;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import java.util.function.Supplier;

/** A way to read a store. */
public interface StoreReader {
  StoreSchema schema();

  /** The way that the import asks for. */
  default ImportOptions.Way channel() {
    return ImportOptions.Way.REST;
  }

  /**
   * In an import, it waits while the store is down. Throws a {@link Refusal} if it says no or gives
   * no answer.
   */
  JsonNode call(StoreCall call);

  /** An object that this node's batches of the import share, made on first use. */
  <T> T shared(Class<T> type, Supplier<T> maker);
}
