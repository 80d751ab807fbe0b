package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreSession;
import java.util.List;
import java.util.Optional;

/** Makes plain new products through Adobe Commerce's import route. */
final class CommerceWay implements Way<StoredProduct, ProductPlan> {
  private final StoreSession store;

  CommerceWay(StoreSession store) {
    this.store = store;
  }

  @Override
  public String name() {
    return "commerce";
  }

  @Override
  public boolean carries(ProductPlan plan) {
    return ImporterRow.of(plan, store.schema().products()).isPresent()
        && CommerceImport.of(store).isPresent();
  }

  @Override
  public List<Change> promised(ProductPlan plan) {
    return SaveBody.promised(plan);
  }

  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    Optional<Refusal> lost =
        CommerceImport.of(store)
            .flatMap(
                route ->
                    route.add(
                        "catalog_product",
                        plans.stream()
                            .flatMap(
                                plan -> ImporterRow.of(plan, store.schema().products()).stream())
                            .toList()));
    // The route cannot be asked whether it still runs, and a second write could make each product
    // twice.
    return plans.stream()
        .<Answer<StoredProduct>>map(
            plan ->
                lost.isPresent()
                    ? new Answer.Refused<>(
                        ENGINE, lost.get(), Answer.Retry.NEVER, plan.changes(), "")
                    : new Answer.Taken<>(ENGINE, null))
        .toList();
  }
}
