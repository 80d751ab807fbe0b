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

/** A way to read a store outside any batch. */
final class DirectSession implements StoreReader {
  private final StoreClient client;
  private final StoreSchema schema;
  private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

  private final ImportOptions.Way channel;

  DirectSession(StoreClient client) {
    this(client, new SchemaReader(client::call).schema(), ImportOptions.Way.AUTO);
  }

  DirectSession(StoreClient client, StoreSchema schema, ImportOptions.Way channel) {
    this.client = client;
    this.schema = schema;
    this.channel = channel;
  }

  @Override
  public StoreSchema schema() {
    return schema;
  }

  @Override
  public ImportOptions.Way channel() {
    return channel;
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
