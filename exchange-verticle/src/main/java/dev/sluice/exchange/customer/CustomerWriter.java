package dev.sluice.exchange.customer;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.extension.ItemWriter;
import java.util.List;
import java.util.Map;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.exchange.rows.Reconcile;
import dev.sluice.shared.fault.RowFault;
import java.util.Set;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.stream.Stream;
import dev.sluice.shared.bus.Wire;

/** Writes customers. */
public final class CustomerWriter implements ItemWriter {
  private static final Set<String> OWN_FIELDS = Set.of("firstname", "middlename", "lastname", "prefix", "suffix", "dob", "gender", "taxvat", "group_id", "store_id", "disable_auto_group_change");

  @Override
  public String name() { return "customer"; }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    EntityValues values = new EntityValues(store.schema().customers().attributes(), OWN_FIELDS);
    Account.forEach(batch, store, outcomes, account -> {
      Reconcile<CustomerItem> rows = new Reconcile<>(batch, account.unit, account.rows);
      if (batch.options().behaviour() == Behaviour.DELETE) {
        rows.run(() -> Reconcile.Write.of(account.exists() ? List.of(Change.of("email", account.email, "")) : List.of(), () -> store.call(StoreCall.delete(account.route()))), account::reread);
      } else if (rows.admitted(account.exists())) {
        Map<String, String> wanted = rows.merged(CustomerItem::values);
        rows.run(() -> account.exists() ? update(account, values, wanted) : create(store, account, values, wanted), account::reread);
      }
    });
  }

  private static Optional<Reconcile.Write> update(Account account, EntityValues values, Map<String, String> wanted) {
    ObjectNode customer = account.copy();
    Map<String, String> held = Fields.values(account.stored());
    held.remove("gender", "0");
    return Reconcile.Write.of(values.apply(held, wanted, customer), () -> account.save(customer));
  }

  private static Optional<Reconcile.Write> create(StoreSession store, Account account, EntityValues values, Map<String, String> wanted) {
    Stream.of("firstname", "lastname").filter(name -> wanted.getOrDefault(name, "").isEmpty()).forEach(name -> {
      throw new RowFault(RowFault.Code.NOT_FOUND, name, RowFault.quote(account.email) + " is not a customer in the store, and a new one needs a " + name + ".");
    });
    if (!store.welcomeEmails()) {
      throw RowFault.value("email", account.email, "is a new customer, and the store would send a welcome e-mail. To allow that, set SLUICE_STORE_WELCOME_EMAILS=true, or welcomeEmails in the store's settings.");
    }
    ObjectNode customer = Wire.object().put("email", account.email).put("website_id", account.website());
    // The welcome e-mail is in the language of this store view.
    store.schema().sites().views().stream().filter(view -> view.websiteId() == account.website()).findFirst().ifPresent(view -> customer.put("store_id", view.id()));
    List<Change> changes = Stream.concat(Stream.of(Change.of("email", "", account.email)), values.apply(Map.of(), wanted, customer).stream()).toList();
    return Reconcile.Write.of(changes, () -> store.call(StoreCall.post("V1/customers", Wire.object().set("customer", customer), StoreCall.Effect.ONCE)));
  }
}
