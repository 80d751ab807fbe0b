package dev.sluice.exchange.ways;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TitlesEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sends one save for each plan: through the store's queue where a consumer runs, or by plain calls.
 */
final class SaveWay implements Way<StoredProduct, ProductPlan> {
  private static final String ROUTE = "V1/products";

  private final StoreSession store;
  private final String name;
  private final Predicate<ProductPlan> mayQueue;

  SaveWay(StoreSession store, String name, Predicate<ProductPlan> mayQueue) {
    this.store = store;
    this.name = name;
    this.mayQueue = mayQueue;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean carries(ProductPlan plan) {
    return !plan.has(TitlesEdit.class);
  }

  @Override
  public List<Change> promised(ProductPlan plan) {
    return SaveBody.promised(plan);
  }

  @Override
  public String habit(Change dropped, String wayTaken) {
    return dropped.field().equals(ProductColumns.IMAGES)
        ? " It keeps an image that has a role in a store view."
        : wayTaken.equals(BULK) && dropped.from() == null
            ? " A queue consumer drops attributes made after it started: restart the store's consumers."
            : "";
  }

  /** One store view after another, since two saves of a product at once lose values. */
  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    Map<Integer, Answer<StoredProduct>> answers = new TreeMap<>();
    for (List<Integer> places :
        IntStream.range(0, plans.size())
            .boxed()
            .collect(
                groupingBy(
                    at ->
                        Optional.ofNullable(plans.get(at).view())
                            .map(StoreSchema.View::id)
                            .orElse(0),
                    TreeMap::new,
                    Collectors.toList()))
            .values()) {
      List<ProductPlan> alike = places.stream().map(plans::get).toList();
      CarriedStock carried = new CarriedStock(store, alike);
      Iterator<StoreSession.SaveResult> results =
          store.save(alike.stream().map(plan -> save(plan, carried)).toList()).iterator();
      places.forEach(at -> answers.put(at, answer(plans.get(at), results.next())));
    }
    return List.copyOf(answers.values());
  }

  private StoreSession.Save save(ProductPlan plan, CarriedStock carried) {
    if (plan.has(Deletion.class)) {
      return new StoreSession.Save(
          queued -> StoreCall.delete(ROUTE + "/" + StoreCall.encode(plan.sku())),
          mayQueue.test(plan) ? ROUTE + "/bySku" : null,
          Map.of("sku", plan.sku()));
    }
    return new StoreSession.Save(
        queued -> {
          ObjectNode product = SaveBody.of(plan);
          if (queued) {
            carried.addTo(product, plan.stored());
          }
          StoreSchema.View view = plan.view();
          return StoreCall.post(ROUTE, Wire.object().set("product", product), StoreCall.Effect.ONCE)
              .in(view == null ? StoreCall.ALL : view.code());
        },
        mayQueue.test(plan) && !spoiltByQueue(plan) ? ROUTE : null,
        Map.of());
  }

  /**
   * A queued save makes no redirect from an old address, and in a store view it copies the images'
   * roles there.
   */
  private static boolean spoiltByQueue(ProductPlan plan) {
    return plan.stored().exists()
        && (plan.all(ValueEdit.class).stream().anyMatch(edit -> edit.code().equals("url_key"))
            || (plan.view() != null && !plan.stored().gallery().isEmpty()));
  }

  private static Answer<StoredProduct> answer(ProductPlan plan, StoreSession.SaveResult result) {
    String way = result.queued() ? BULK : REST;
    Refusal refusal = result.refusal();
    if (refusal == null || result.halted()) {
      return refusal == null ? new Answer.Taken<>(way, null) : new Answer.Halted<>();
    }
    // A consumer remembers a product that it deleted, and refuses to make it again with options,
    // links or downloads.
    Answer.Retry retry =
        result.queued() && plan.has(NewProduct.class)
            ? Answer.Retry.ELSEWHERE
            : Answer.Retry.AT_LEAST_ONCE;
    return new Answer.Refused<>(way, refusal, retry, SaveBody.promised(plan), "");
  }
}
