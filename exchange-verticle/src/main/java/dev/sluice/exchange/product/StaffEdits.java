package dev.sluice.exchange.product;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.FieldStates;
import dev.sluice.exchange.compare.Findings;
import dev.sluice.exchange.compare.ItemColumns;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.rows.Baselines;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Keeps what staff have edited of a product in one scope, and notes what the store and the file
 * agree on.
 */
final class StaffEdits {
  private final Baselines baselines;
  private final Set<String> kept = new HashSet<>();
  private boolean decided;

  StaffEdits(Baselines baselines) {
    this.baselines = baselines;
  }

  Comparison withoutKept(Comparison product) {
    return kept.isEmpty()
        ? product
        : product.wanting(ItemColumns.without(product.wanted(), FieldStates.columns(kept)));
  }

  /**
   * Returns whether it has found fields to keep, so that the product must be compared anew. Only
   * the first comparison tells, since a later one shows this import's own writes.
   *
   * @param givers the rows that give a column
   */
  boolean take(
      Comparison product,
      Findings found,
      Rows<ProductItem> unit,
      Function<String, List<Rows.Row<ProductItem>>> givers) {
    if (product.isNew()) {
      decided = true;
      return false;
    }
    Map<String, String> states = FieldStates.of(product);
    boolean first = !decided;
    decided = true;
    for (Edit edit : found.edits()) {
      for (Change unmade : edit.changes(new UndoItem(product.sku(), null))) {
        String field = FieldStates.of(edit, unmade);
        String state = states.remove(field);
        if (first && baselines.keeps() && state != null && baselines.edited(field, state)) {
          kept.add(field);
          baselines.keep(product.sku(), field, unmade, unit, givers.apply(unmade.field()));
        }
      }
    }
    if (first && !kept.isEmpty()) {
      return true;
    }
    if (found.awaitsLinks()) {
      ProductList.LINKS.forEach(list -> states.remove(list.column()));
    }
    states.forEach(baselines::agree);
    return false;
  }

  /** Takes a plan that the store's answer proves, and that is not read back. */
  void written(ProductPlan plan) {
    plan.all(ValueEdit.class).forEach(edit -> baselines.agree(FieldStates.of(edit), edit.after()));
  }
}
