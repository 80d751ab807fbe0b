package dev.sluice.exchange.edits;

import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The edits of one product in one scope.
 *
 * @param view null for the default values
 * @param parts what is read of the product
 */
public record ProductPlan(
    String sku,
    StoreSchema.@Nullable View view,
    StoredProduct stored,
    Parts parts,
    List<Edit> edits,
    List<Change> changes)
    implements Plan {

  /** Empty if there are no edits. */
  public static Optional<ProductPlan> of(
      Query query, StoreSchema.@Nullable View view, StoredProduct stored, List<Edit> edits) {
    String sku = stored.exists() ? stored.sku() : query.sku();
    return edits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ProductPlan(sku, view, stored, query.parts(), edits, changes(sku, view, edits)));
  }

  public <E extends Edit> List<E> all(Class<E> kind) {
    List<E> found = new ArrayList<>();
    for (Edit edit : edits) {
      if (kind.isInstance(edit)) {
        found.add(kind.cast(edit));
      }
    }
    return found;
  }

  public boolean has(Class<? extends Edit> kind) {
    return !all(kind).isEmpty();
  }

  /** The changes of some of the edits. */
  public List<Change> changesOf(Predicate<Edit> test) {
    return changes(sku, view, edits.stream().filter(test).toList());
  }

  private static List<Change> changes(
      String sku, StoreSchema.@Nullable View view, List<Edit> edits) {
    List<Change> changes = new ArrayList<>();
    edits.forEach(
        edit -> changes.addAll(edit.changes(new UndoItem(sku, view == null ? null : view.code()))));
    return changes;
  }
}
