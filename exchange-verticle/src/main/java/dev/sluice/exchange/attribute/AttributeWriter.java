package dev.sluice.exchange.attribute;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.AttributeItem;

/** Writes product attributes, one after another, since they share their sets. */
public final class AttributeWriter implements ItemWriter {
  @Override
  public String name() {
    return "attribute";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    AttributeSets sets = new AttributeSets(store);
    for (Rows<AttributeItem> rows : Rows.of(batch, AttributeItem.class, outcomes)) {
      rows.unlessHalted(store, new AttributeJob(batch, store, rows, sets, outcomes)::run);
    }
  }
}
