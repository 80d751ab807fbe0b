package dev.sluice.exchange.group;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CustomerGroupItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;

/** Writes customer groups. */
public final class GroupWriter implements ItemWriter {
  @Override
  public String name() {
    return "customer_group";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    Groups groups = new Groups(store);
    List<Groups.Group> all = groups.all();
    List<StoreSchema.Named> taxClasses = groups.taxClasses();
    for (Rows<CustomerGroupItem> rows : Rows.of(batch, CustomerGroupItem.class, outcomes)) {
      rows.unlessHalted(store, new GroupJob(batch, rows, groups, taxClasses, all)::run);
    }
  }
}
