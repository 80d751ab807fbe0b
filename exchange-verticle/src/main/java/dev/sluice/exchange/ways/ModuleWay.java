package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.edits.Plan;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.state.ModuleProducts;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductJson;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes through the module: set-based, in one transaction a call, and read back in the same call.
 */
record ModuleWay(StoreSession store, Consumer<String> warn)
    implements Way<StoredProduct, ProductPlan> {

  @Override
  public String name() {
    return ENGINE;
  }

  @Override
  public boolean carries(ProductPlan plan) {
    return plan.stored().exists() || plan.has(NewProduct.class);
  }

  /**
   * The store has its own say on the status of a product that is made of others, and without the
   * inventory modules on any.
   */
  @Override
  public List<Change> promised(ProductPlan plan) {
    List<Change> changes =
        plan.changesOf(edit -> !(edit instanceof StockSettingEdit setting && setting.status()));
    return store.schema().inventory().enabled()
        ? changes
        : changes.stream()
            .filter(change -> !Set.of("is_in_stock", "status").contains(change.field()))
            .toList();
  }

  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    ObjectNode options =
        Wire.object()
            .set(
                "read",
                ModuleProducts.question(
                    Parts.union(plans.stream().map(ProductPlan::parts).toList())));
    List<ModuleWrites.Result> results =
        new ModuleWrites(store, "products", options).send(plans, ModuleBody::of);
    results.forEach(result -> result.warnings().forEach(warn));
    return IntStream.range(0, plans.size())
        .mapToObj(at -> answer(plans.get(at), results.get(at)))
        .toList();
  }

  private static Answer<StoredProduct> answer(ProductPlan plan, ModuleWrites.Result result) {
    if (result.status().equals("saved")) {
      JsonNode product = result.outcome().path("product");
      return new Answer.Taken<>(
          ENGINE,
          product.isObject()
              ? ProductJson.read(product)
              : plan.has(Deletion.class) ? StoredProduct.ABSENT : null);
    }
    if (!result.status().equals("failed")) {
      return unsaved(plan, result);
    }
    String column = ProductColumns.of(result.outcome().path("field").asText(""));
    List<Change> blamed =
        plan.changes().stream().filter(change -> change.field().equals(column)).toList();
    return new Answer.Refused<>(
        ENGINE,
        result.failure(),
        column.equals("url_key") ? Answer.Retry.REPLANNED : Answer.Retry.IF_PASSING,
        blamed.isEmpty() ? plan.changes() : blamed,
        column);
  }

  /**
   * For a plan that a module of any version did not save. A call with no answer may still be
   * running, and a save beside it could make a product twice. So the plan stays with the module,
   * where it waits its turn.
   */
  static <S> Answer<S> unsaved(Plan plan, ModuleWrites.Result result) {
    Refusal refusal = result.refusal();
    if (refusal == null) {
      return new Answer.Declined<>("the store's Sluice module does not take " + result.reason());
    }
    if (refusal.kind() == Refusal.Kind.HALTED) {
      return new Answer.Halted<>();
    }
    return refusal.answered() && refusal.kind() != Refusal.Kind.OUTAGE
        ? new Answer.Declined<>("the call to the store's Sluice module failed: " + refusal.reason())
        : new Answer.Refused<>(ENGINE, refusal, Answer.Retry.IF_PASSING, plan.changes(), "");
  }
}
