package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.RenamePlan;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.state.SkuHolders;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Renames through the module: many products in one transaction, with all that hangs on their SKUs.
 */
record ModuleRenames(StoreSession store, Consumer<String> warn) implements RenameWay {
  @Override
  public String name() {
    return ENGINE;
  }

  @Override
  public List<Answer<SkuHolders>> send(List<RenamePlan> plans) {
    List<ModuleWrites.Result> results =
        new ModuleWrites(store, "renames", Wire.object())
            .send(
                plans,
                plan -> Wire.object().put("sku", plan.stored().sku()).put("new_sku", plan.to()));
    results.forEach(result -> result.warnings().forEach(warn));
    return IntStream.range(0, plans.size())
        .mapToObj(at -> answer(plans.get(at), results.get(at)))
        .toList();
  }

  private static Answer<SkuHolders> answer(RenamePlan plan, ModuleWrites.Result result) {
    return switch (result.status()) {
      case "saved" -> new Answer.Taken<>(ENGINE, null);
      case "failed" ->
          new Answer.Refused<>(
              ENGINE,
              result.failure(),
              Answer.Retry.IF_PASSING,
              plan.changes(),
              ProductColumns.NEW_SKU);
      default -> ModuleWay.unsaved(plan, result);
    };
  }
}
