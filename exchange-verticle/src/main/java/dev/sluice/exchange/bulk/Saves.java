package dev.sluice.exchange.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.request.ImportOptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sends a batch's saves through the store's queue, or as plain calls where that is the way. */
public final class Saves {
  private static final int MOST_OPERATIONS = 50;

  /**
   * The store keeps each operation in a database cell and a queue message, and hosts cap requests.
   */
  private static final int MOST_BYTES = 4 << 20;

  private static final int PLAIN_AT_ONCE = 2;

  private final StoreClient client;
  private final ImportOptions.Way way;
  private final ConsumerCheck consumer;
  private final Consumer<Boolean> announce;

  /** {@code announce} runs before anything is sent, and is told whether it goes to the queue. */
  public Saves(
      StoreClient client,
      ImportOptions.Way way,
      ConsumerCheck consumer,
      Consumer<Boolean> announce) {
    this.client = client;
    this.way = way;
    this.consumer = consumer;
    this.announce = announce;
  }

  public List<StoreSession.SaveResult> send(List<StoreSession.Save> saves) {
    boolean queue =
        saves.stream().anyMatch(save -> save.bulkRoute() != null)
            && way != ImportOptions.Way.REST
            && (way == ImportOptions.Way.BULK || consumer.runs(client));
    Map<Integer, StoreSession.SaveResult> results = new HashMap<>();
    Deque<Integer> queued = new ArrayDeque<>();
    IntStream.range(0, saves.size())
        .filter(i -> queue && saves.get(i).bulkRoute() != null)
        .forEach(queued::add);
    while (!queued.isEmpty() && !client.halted()) {
      int room =
          Math.min(
              queued.size(),
              Math.min(MOST_OPERATIONS, client.settings().limits().openOperations()));
      results.putAll(
          client.holding(
              PermitWanted.Kind.OPERATIONS,
              room,
              () -> client.halted() ? Map.of() : sendBulk(saves, queued, room)));
    }
    List<Integer> plain =
        IntStream.range(0, saves.size()).filter(i -> !results.containsKey(i)).boxed().toList();
    List<StoreSession.SaveResult> plainResults =
        Threads.sideBySide(plain, PLAIN_AT_ONCE, i -> sendPlain(saves.get(i)));
    IntStream.range(0, plain.size()).forEach(i -> results.put(plain.get(i), plainResults.get(i)));
    return List.copyOf(new TreeMap<>(results).values());
  }

  /**
   * Takes saves of one route and scope from the front. One that is too large is left for a plain
   * call.
   */
  private Map<Integer, StoreSession.SaveResult> sendBulk(
      List<StoreSession.Save> saves, Deque<Integer> queued, int room) {
    List<Integer> taken = new ArrayList<>();
    List<ObjectNode> items = new ArrayList<>();
    StoreCall target = null;
    for (long bytes = 0; !queued.isEmpty() && taken.size() < room && bytes < MOST_BYTES; ) {
      StoreSession.Save save = saves.get(queued.element());
      StoreCall call = save.call().apply(true);
      StoreCall bulk =
          new StoreCall(
              call.method(),
              call.scope(),
              "async/bulk/" + save.bulkRoute(),
              Map.of(),
              null,
              StoreCall.Effect.ONCE);
      if (target != null && !target.equals(bulk)) {
        break;
      }
      ObjectNode item = Wire.object();
      save.bulkFields().forEach(item::put);
      if (call.body() instanceof ObjectNode body) {
        item.setAll(body);
      }
      int index = queued.remove();
      int size = Wire.toJson(item).length();
      if (size <= MOST_BYTES) {
        target = bulk;
        taken.add(index);
        items.add(item);
        bytes += size;
      }
    }
    Map<Integer, StoreSession.SaveResult> results = new HashMap<>();
    if (target != null) {
      announce.accept(true);
      List<StoreSession.SaveResult> answers = new BulkQueue(client).run(target, items);
      IntStream.range(0, taken.size()).forEach(i -> results.put(taken.get(i), answers.get(i)));
    }
    return results;
  }

  private StoreSession.SaveResult sendPlain(StoreSession.Save save) {
    if (client.halted()) {
      return new StoreSession.SaveResult(
          false, new Refusal(Refusal.Kind.HALTED, "The import is halted."));
    }
    announce.accept(false);
    try {
      client.call(save.call().apply(false));
      return new StoreSession.SaveResult(false, null);
    } catch (Refusal refusal) {
      return new StoreSession.SaveResult(false, refusal);
    }
  }
}
