package dev.sluice.exchange.attribute;

import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.columns.AttributeColumns;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.AttributeItem;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.Strings;

/** Writes product attributes, one after another, since they share their sets. */
public final class AttributeWriter implements ItemWriter {
  private static final String STALE =
      "Attributes have changed, and shoppers see that only once the store's page cache and block cache are refreshed. Do so in the admin panel, under Cache Management. ";

  @Override
  public String name() {
    return "attribute";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    AttributeSets sets = new AttributeSets(store);
    SwatchImages images = new SwatchImages(batch, store);
    for (Rows<AttributeItem> rows : Rows.of(batch, AttributeItem.class, outcomes)) {
      rows.unlessHalted(store, new AttributeJob(batch, store, rows, sets, images)::run);
    }
    List<Change> changes =
        batch.units().stream()
            .flatMap(unit -> unit.rows().stream())
            .flatMap(row -> outcomes.intended(row).stream())
            .toList();
    if (batch.checkOnly()) {
      if (changes.stream().anyMatch(change -> !change.loose() && change.trace() == null)) {
        outcomes.warn(
            "An undo puts back settings, labels, swatches and the options' order. It takes no new attribute, option or place in a set away, and brings no deleted attribute back.");
      }
    } else if (changes.stream().anyMatch(AttributeWriter::shows)
        // An earlier attempt may have died between its writes and this.
        || batch.units().stream().anyMatch(Unit::begun)) {
      refresh(store, outcomes);
    }
  }

  /** No product has a new attribute or a new option yet, so no page shows them. */
  private static boolean shows(Change change) {
    return !change.loose()
        && !(change.names() && change.to() != null)
        && !Strings.CS.startsWithAny(
            change.field(), AttributeColumns.OPTIONS + " (", AttributeColumns.SETS + " (");
  }

  private static void refresh(StoreSession store, Outcomes outcomes) {
    Optional<ModuleRoutes> module = ModuleRoutes.current(store);
    if (module.isEmpty()) {
      outcomes.warn(STALE + ModuleRoutes.needed(store, "To do that itself, an import needs"));
      return;
    }
    try {
      module.get().call("attributes/refresh", Wire.object(), StoreCall.Effect.REPEATABLE);
    } catch (Refusal refusal) {
      outcomes.warn(STALE + "The module could not: " + refusal.reason());
    }
  }
}
