package dev.sluice.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.schema.SchemaReader;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A way to read a store outside any import. */
final class DirectSession implements StoreReader {
  private final StoreClient client;
  private final StoreSchema schema;
  private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

  DirectSession(StoreClient client) {
    this.client = client;
    this.schema = new SchemaReader(client::call).schema();
  }

  @Override
  public StoreSchema schema() {
    return schema;
  }

  @Override
  public ImportOptions.Way channel() {
    return ImportOptions.Way.AUTO;
  }

  @Override
  public JsonNode call(StoreCall call) {
    return client.call(call);
  }

  @Override
  public <T> T shared(Class<T> type, Supplier<T> maker) {
    return type.cast(shared.computeIfAbsent(type, absent -> maker.get()));
  }
}
