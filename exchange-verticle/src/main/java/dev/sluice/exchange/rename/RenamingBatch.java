package dev.sluice.exchange.rename;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A batch of a file that may rename SKUs. The renames take a pass of their own, before all other
 * writes. An undo goes the way back, and renames last.
 *
 * @param writer writes a batch whose products have the SKUs that it names
 * @param lastPass the last that the writer may need
 */
public record RenamingBatch(
    Batch batch, StoreSession store, Outcomes outcomes, Consumer<Batch> writer, int lastPass) {
  /** An undo's items have the SKU that their product had when it was written. */
  public static boolean needed(Batch batch, List<Rows<ProductItem>> units) {
    return units.stream()
        .anyMatch(
            rows ->
                rows.any(
                    item ->
                        item.rename() != null
                            || (batch.options().undoes()
                                && !Names.key(item.sku()).equals(rows.unit().key()))));
  }

  public void run(List<Rows<ProductItem>> units) {
    boolean undoes = batch.options().undoes();
    List<Rows<ProductItem>> renaming =
        units.stream().filter(rows -> rows.any(ProductItem::renames)).toList();
    RenameStep step = new RenameStep(batch, store, outcomes);
    if (batch.checkOnly()) {
      step.run(renaming);
      write(units, batch.pass());
    } else if (!undoes && batch.pass() == 0) {
      step.run(renaming);
      units.forEach(Rows::defer);
    } else if (undoes && batch.pass() > lastPass) {
      step.run(renaming);
      units.forEach(Rows::done);
    } else {
      write(units, undoes ? batch.pass() : batch.pass() - 1);
    }
  }

  /** Rows under a product's old SKU and rows under its new one are written one after the other. */
  private void write(List<Rows<ProductItem>> units, int pass) {
    List<Unit> left =
        new Respelling(batch, store)
            .of(units.stream().filter(rows -> !rows.open().isEmpty()).toList());
    while (!left.isEmpty()) {
      Set<String> keys = new HashSet<>();
      Map<Boolean, List<Unit>> first =
          left.stream().collect(Collectors.partitioningBy(unit -> keys.add(unit.key())));
      writer.accept(
          new Batch(
              batch.ticket(),
              batch.options(),
              pass,
              batch.checkOnly(),
              batch.queued(),
              batch.imageArchive(),
              requireNonNull(first.get(true)),
              batch.created()));
      left = requireNonNull(first.get(false));
    }
  }
}
