package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.Configurables;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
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
    List<String> restocked =
        made.stream()
            .filter(
                plan ->
                    plan.stored().exists()
                        && plan.all(LevelEdit.class).stream().anyMatch(LevelEdit::restocks))
            .map(ProductPlan::sku)
            .toList();
    if (!restocked.isEmpty() && store.schema().inventory().sources().size() > 1) {
      bringBackParents(restocked);
    }
    return answers;
  }

  /**
   * With several sources, a configurable does not come back in stock with its variant. One that
   * someone took off sale stays so.
   */
  private void bringBackParents(List<String> variants) {
    try {
      Configurables parents = Configurables.of(store);
      if (!parents.anySoldOut(store)) {
        return;
      }
      List<Integer> ids =
          ProductReader.of(store).read(Query.all(variants, Parts.IDENTITY)).values().stream()
              .map(StoredProduct::id)
              .toList();
      for (StoredProduct parent : parents.soldOutHaving(store, ids)) {
        store.call(ListWay.stockItemCall(parent.sku(), Wire.object().put("is_in_stock", true)));
      }
    } catch (Refusal refusal) {
      warn.accept(
          "Configurable products whose variants are back in stock could not be put back on sale: "
              + refusal.reason()
              + " Import them with is_in_stock 1.");
    }
  }
}
