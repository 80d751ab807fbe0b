package dev.sluice.exchange.module;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.sluice.exchange.client.Halves;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Digests;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends products or customers to the module, many to a call, and each image once in a call. */
public final class ModuleWrites {
  private static final int MOST_FOR_OLDER = 500;
  private static final int MOST_BYTES = 4 << 20;

  /**
   * The module's word on one item.
   *
   * @param outcome missing if the call was refused
   * @param refusal of the whole call, which may have been written all the same
   */
  public record Result(JsonNode outcome, @Nullable Refusal refusal) {
    public String status() {
      return outcome.path("status").asText();
    }

    public List<String> warnings() {
      return outcome.path("warnings").valueStream().map(JsonNode::asText).toList();
    }

    /** For an item whose status is failed. */
    public Refusal failure() {
      return new Refusal(
          outcome.path("passing").asBoolean() ? Refusal.Kind.PASSING : Refusal.Kind.FINAL,
          reason(),
          true);
    }

    /** Why the item was not saved. */
    public String reason() {
      return refusal != null
          ? refusal.reason()
          : outcome.path("message").asText(outcome.path("reason").asText());
    }
  }

  /** An item as JSON, and its images by hash. */
  private record Item(String json, Map<String, String> files) {}

  private final StoreSession store;
  private final String entity;
  private final ObjectNode options;

  /** The options go with each call. */
  public ModuleWrites(StoreSession store, String entity, ObjectNode options) {
    this.store = store;
    this.entity = entity;
    this.options = options;
  }

  /** Each item is made when its turn comes, so that a batch never holds all of its images. */
  public <T> List<Result> send(List<T> things, Function<T, ObjectNode> body) {
    int most = store.schema().module().older() ? MOST_FOR_OLDER : ModuleRoutes.MOST_AT_ONCE;
    List<Result> results = new ArrayList<>();
    while (results.size() < things.size()) {
      List<Item> items = new ArrayList<>();
      Map<String, String> files = new HashMap<>();
      for (long bytes = 0;
          results.size() + items.size() < things.size()
              && items.size() < most
              && bytes < MOST_BYTES; ) {
        Item item = item(body.apply(things.get(results.size() + items.size())));
        bytes += item.json().length();
        for (Map.Entry<String, String> file : item.files().entrySet()) {
          bytes +=
              files.putIfAbsent(file.getKey(), file.getValue()) == null
                  ? file.getValue().length()
                  : 0;
        }
        item.files().replaceAll(files::getOrDefault);
        items.add(item);
      }
      results.addAll(write(items));
    }
    return results;
  }

  /** Leaves hashes in the place of the body's images. */
  private static Item item(ObjectNode body) {
    Map<String, String> files = new HashMap<>();
    for (JsonNode entry : body.path("media_gallery_entries")) {
      if (entry.path("content") instanceof ObjectNode content
          && content.has("base64_encoded_data")) {
        String data = content.remove("base64_encoded_data").asText();
        String hash = Digests.of(Base64.getDecoder().decode(data));
        content.put("sha256", hash);
        files.put(hash, data);
      }
    }
    return new Item(Wire.toJson(body), files);
  }

  private List<Result> write(List<Item> items) {
    if (store.halted()) {
      return refused(items, new Refusal(Refusal.Kind.HALTED, "The import is halted."));
    }
    ObjectNode payload = options.deepCopy();
    payload.putRawValue(
        entity, new RawValue(items.stream().map(Item::json).collect(joining(",", "[", "]"))));
    items.forEach(
        item ->
            item.files()
                .forEach((hash, data) -> payload.withObjectProperty("files").put(hash, data)));
    JsonNode outcomes;
    try {
      outcomes = ModuleRoutes.call(store::call, entity + "/write", payload, StoreCall.Effect.ONCE);
    } catch (Refusal refusal) {
      return refusal.kind() == Refusal.Kind.TOO_LARGE && items.size() > 1
          ? Halves.of(items).stream().flatMap(half -> write(half).stream()).toList()
          : refused(items, refusal);
    }
    if (outcomes.size() != items.size()) {
      throw new ImportFault(
          "The store's Sluice module answered for "
              + outcomes.size()
              + " of "
              + items.size()
              + " "
              + entity
              + ". Install it again, or set the channel to rest.");
    }
    return outcomes.valueStream().map(outcome -> new Result(outcome, null)).toList();
  }

  private static List<Result> refused(List<Item> items, Refusal refusal) {
    return Collections.nCopies(items.size(), new Result(MissingNode.getInstance(), refusal));
  }
}
