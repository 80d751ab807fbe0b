package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.StoreSession;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One of Magento's own ways, followed by what it leaves undone for shoppers: mended where a call
 * can, and else told.
 */
record Upkeep(Way<StoredProduct, ProductPlan> way, StoreSession store, Consumer<String> warn)
    implements Way<StoredProduct, ProductPlan> {
  @Override
  public String name() {
    return way.name();
  }

  @Override
  public boolean carries(ProductPlan plan) {
    return way.carries(plan);
  }

  @Override
  public List<Change> promised(ProductPlan plan) {
    return way.promised(plan);
  }

  @Override
  public String habit(Change dropped, String wayTaken) {
    return way.habit(dropped, wayTaken);
  }

  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    List<Answer<StoredProduct>> answers = way.send(plans);
    List<ProductPlan> made =
        IntStream.range(0, plans.size())
            .filter(
                at ->
                    answers.get(at) instanceof Answer.Proven
                        || answers.get(at) instanceof Answer.Taken)
            .mapToObj(plans::get)
            .toList();
    made.stream()
        .flatMap(plan -> Staleness.of(plan, name(), store.schema()).stream())
        .distinct()
        .map(Staleness::warning)
        .forEach(warn);
    if (store.schema().inventory().sources().size() > 1) {
      new SoldOutParents(store, warn).bringBack(made);
    }
    return answers;
  }
}
