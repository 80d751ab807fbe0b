package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A configurable's variants. Labels count only where the rows give some. */
public record VariantsEdit(Family from, Family to, boolean labelled) implements Edit {

  public boolean empty() {
    return differences().findAny().isEmpty();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    Trace trace =
        undo.family(from)
            .trace(
                ProductList.VARIANTS.column(),
                from.show() + from.labels(),
                to.show() + to.labels());
    return differences().map(change -> change.traced(trace)).toList();
  }

  private Stream<Change> differences() {
    return Stream.of(
            Change.of(ProductList.VARIANTS.column(), from.show(), to.show()),
            Change.of(ProductList.VARIANT_LABELS.column(), from.labels(), to.labels()))
        .limit(labelled ? 2 : 1)
        .filter(change -> !Objects.equals(change.from(), change.to()));
  }
}
