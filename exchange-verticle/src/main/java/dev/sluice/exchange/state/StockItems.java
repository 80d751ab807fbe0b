package dev.sluice.exchange.state;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads products' stock items, which no search shows. One call reads one item, or a page of the
 * low-stock list, which has no filter. So this remembers on which page each product was seen, and
 * reads those pages afresh. It pages through the whole list once that is cheaper than single calls.
 */
public final class StockItems {
  private static final int PAGE = 200;

  /** A page costs the store about as much as this many single calls. */
  private static final int PAGE_COST = 2;

  private static final int MOST_REMEMBERED = 500_000;

  private final Map<Integer, Integer> pageOf = new ConcurrentHashMap<>();
  private final AtomicInteger singleCalls = new AtomicInteger();
  private volatile int lastPage = 1;

  public static StockItems of(StoreReader store) {
    return store.shared(StockItems.class, StockItems::new);
  }

  /** By product id. */
  public Map<Integer, Map<String, BigDecimal>> read(
      StoreReader store, Collection<StoredProduct> products) {
    Map<Integer, JsonNode> found = new HashMap<>();
    Set<Integer> wanted = products.stream().map(StoredProduct::id).collect(toSet());
    Set<Integer> pagesRead = new HashSet<>();
    IntConsumer readPage =
        page -> {
          if (found.size() < wanted.size() && pagesRead.add(page)) {
            page(store, page, wanted, found);
          }
        };
    wanted.stream()
        .filter(pageOf::containsKey)
        .collect(groupingBy(id -> pageOf.getOrDefault(id, 1), Collectors.counting()))
        .forEach(
            (page, count) -> {
              if (count > PAGE_COST) {
                readPage.accept(page);
              }
            });
    // New products stand at the end, where the list may have grown by a page or two.
    for (int known = 0; known != lastPage && wanted.size() - found.size() > 2 * PAGE_COST; ) {
      known = lastPage;
      readPage.accept(known);
      if (known > 1) {
        readPage.accept(known - 1);
      }
    }
    int unseen = (int) wanted.stream().filter(id -> !pageOf.containsKey(id)).count();
    if (unseen > 2 * PAGE_COST
        && singleCalls.addAndGet(unseen) > PAGE_COST * lastPage
        && lastPage * PAGE <= MOST_REMEMBERED) {
      singleCalls.set(0);
      for (int page = lastPage; page >= 1; page--) {
        readPage.accept(page);
      }
    }
    List<StoredProduct> rest =
        products.stream().filter(product -> !found.containsKey(product.id())).toList();
    List<JsonNode> items = Threads.sideBySide(rest, 2, product -> single(store, product));
    IntStream.range(0, rest.size()).forEach(i -> found.put(rest.get(i).id(), items.get(i)));
    return found.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, item -> ProductJson.stockItem(item.getValue())));
  }

  private static JsonNode single(StoreReader store, StoredProduct product) {
    try {
      return store.call(StoreCall.get("V1/stockItems/" + StoreCall.encode(product.sku())));
    } catch (Refusal refusal) {
      // The product was deleted just now, or a web server will not pass a slash in the path.
      if (refusal.mayPass()) {
        throw refusal;
      }
      return MissingNode.getInstance();
    }
  }

  private void page(
      StoreReader store, int page, Set<Integer> wanted, Map<Integer, JsonNode> found) {
    JsonNode answer =
        store.call(
            StoreCall.get(
                "V1/stockItems/lowStock",
                Map.of(
                    "scopeId",
                    "0",
                    "qty",
                    "100000000",
                    "pageSize",
                    Integer.toString(PAGE),
                    "currentPage",
                    Integer.toString(page))));
    lastPage = Math.max(1, (answer.path("total_count").asInt() + PAGE - 1) / PAGE);
    for (JsonNode item : answer.path("items")) {
      int id = item.path("product_id").asInt();
      if (pageOf.size() < MOST_REMEMBERED) {
        pageOf.put(id, page);
      }
      if (wanted.contains(id)) {
        found.put(id, item);
      }
    }
  }
}
