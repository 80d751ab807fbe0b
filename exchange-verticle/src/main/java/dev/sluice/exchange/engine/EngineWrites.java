package dev.sluice.exchange.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.rest.Halves;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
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
public final class EngineWrites {
  private static final int MOST_ITEMS = 500;
  private static final int MOST_BYTES = 4 << 20;

  /**
   * The module's word on one item.
   *
   * @param declined why it wrote nothing of the item, if it said so
   * @param refusal of the whole call, which may have been written all the same
   */
  public record Result(@Nullable String declined, @Nullable Refusal refusal) {}

  private final StoreSession store;
  private final String entity;

  public EngineWrites(StoreSession store, String entity) {
    this.store = store;
    this.entity = entity;
  }

  /** Each item is made when its turn comes, so that a batch never holds all of its images. */
  public <T> List<Result> send(List<T> things, Function<T, ObjectNode> item) {
    List<Result> results = new ArrayList<>();
    while (results.size() < things.size()) {
      List<ObjectNode> items = new ArrayList<>();
      Map<String, String> files = new HashMap<>();
      for (long bytes = 0;
          results.size() + items.size() < things.size()
              && items.size() < MOST_ITEMS
              && bytes < MOST_BYTES; ) {
        ObjectNode next = item.apply(things.get(results.size() + items.size()));
        bytes += moveFiles(next, files);
        bytes += Wire.toJson(next).length();
        items.add(next);
      }
      results.addAll(write(items, files, 1));
    }
    return results;
  }

  /** Leaves hashes in the place of the item's images, and returns how much the files have grown. */
  private static long moveFiles(ObjectNode item, Map<String, String> files) {
    long added = 0;
    for (JsonNode entry : item.path("media_gallery_entries")) {
      if (entry.path("content") instanceof ObjectNode content
          && content.has("base64_encoded_data")) {
        String data = content.remove("base64_encoded_data").asText();
        String hash = Digests.of(Base64.getDecoder().decode(data));
        content.put("sha256", hash);
        added += files.put(hash, data) == null ? data.length() : 0;
      }
    }
    return added;
  }

  private List<Result> write(List<ObjectNode> items, Map<String, String> files, int attempt) {
    if (store.halted()) {
      return Collections.nCopies(
          items.size(),
          new Result(null, new Refusal(Refusal.Kind.HALTED, "The import is halted.")));
    }
    ObjectNode payload = Wire.object();
    payload.putArray(entity).addAll(items);
    items.forEach(
        item ->
            item.findValuesAsText("sha256")
                .forEach(hash -> payload.withObjectProperty("files").put(hash, files.get(hash))));
    List<Result> results;
    try {
      results =
          Engine.call(store, entity + "/write", payload, StoreCall.Effect.ONCE)
              .valueStream()
              .map(
                  outcome ->
                      new Result(
                          outcome.path("status").asText().equals("saved")
                              ? null
                              : outcome.path("message").asText(outcome.path("reason").asText()),
                          null))
              .toList();
    } catch (Refusal refusal) {
      return refusal.kind() == Refusal.Kind.TOO_LARGE && items.size() > 1
          ? Halves.of(items).stream().flatMap(half -> write(half, files, attempt).stream()).toList()
          : Collections.nCopies(items.size(), new Result(null, refusal));
    }
    if (results.size() != items.size()) {
      throw new ImportFault(
          "The store's Sluice module answered for "
              + results.size()
              + " of "
              + items.size()
              + " "
              + entity
              + ". Install it again, or set the channel to rest.");
    }
    // A deadlock takes back the whole call.
    if (attempt < PassingFault.ATTEMPTS
        && results.stream().allMatch(result -> result.declined() != null)
        && results.stream()
            .anyMatch(result -> Refusals.ofMessage(requireNonNull(result.declined())).mayPass())) {
      Threads.pause(Threads.backoff(attempt));
      return write(items, files, attempt + 1);
    }
    return results;
  }
}
