package dev.sluice.exchange.customer;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;

/** Writes customers, and then the addresses that their rows give. */
public final class CompositeWriter implements ItemWriter {
  @Override
  public String name() {
    return "customer_composite";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    CustomerWriter.write(
        batch, store, outcomes, account -> new AddressBook(batch, store, account, true).run());
  }
}
