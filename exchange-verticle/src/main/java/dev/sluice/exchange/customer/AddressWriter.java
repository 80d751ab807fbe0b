package dev.sluice.exchange.customer;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;

/** Writes customers' addresses. */
public final class AddressWriter implements ItemWriter {
  @Override
  public String name() {
    return "customer_address";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    Account.forEach(
        Account.read(batch, store, outcomes),
        store,
        account -> new AddressBook(batch, store, account, false).run());
  }
}
