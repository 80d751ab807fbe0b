package dev.sluice.exchange.customer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.request.Behaviour;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Writes customers. */
public final class CustomerWriter implements ItemWriter {
  private static final Set<String> OWN_FIELDS =
      Set.of(
          "firstname",
          "middlename",
          "lastname",
          "prefix",
          "suffix",
          "dob",
          "gender",
          "taxvat",
          "group_id",
          "store_id",
          "disable_auto_group_change");

  @Override
  public String name() {
    return "customer";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    write(batch, store, outcomes, account -> {});
  }

  /** {@code then} gets each account whose rows have come through, unless they delete it. */
  static void write(Batch batch, StoreSession store, Outcomes outcomes, Consumer<Account> then) {
    EntityValues values = new EntityValues(store.schema().customers().attributes(), OWN_FIELDS);
    NewCustomers fresh = new NewCustomers(batch, store, values);
    Map<Rows<CustomerItem>, List<Account>> accounts = Account.read(batch, store, outcomes);
    if (batch.options().behaviour() != Behaviour.DELETE) {
      fresh.createQuietly(accounts.values().stream().flatMap(List::stream).toList());
    }
    Account.forEach(
        accounts,
        store,
        account -> {
          CallJob<CustomerItem> rows = new CallJob<>(batch, account.unit, account.rows);
          if (batch.options().behaviour() == Behaviour.DELETE) {
            rows.run(
                () ->
                    CallWay.Write.of(
                        account.exists()
                            ? List.of(Change.of("email", account.email, ""))
                            : List.of(),
                        () -> store.call(StoreCall.delete(account.route()))),
                account::reread);
          } else if (rows.admitted(account.existed)) {
            Map<String, String> wanted = rows.merged(CustomerItem::values);
            if (rows.run(
                () -> account.exists() ? update(account, values, wanted) : fresh.create(account),
                account::reread)) {
              then.accept(account);
            }
          }
        });
  }

  private static Optional<CallWay.Write> update(
      Account account, EntityValues values, Map<String, String> wanted) {
    ObjectNode customer = account.copy();
    Map<String, String> held = Fields.values(account.stored());
    held.remove("gender", "0");
    held.putIfAbsent("disable_auto_group_change", "0");
    return CallWay.Write.of(
        values.apply(
            held,
            wanted,
            customer,
            (code, before) ->
                List.of(
                    new CustomerItem(
                        account.email, account.website(), null, Map.of(code, before)))),
        () -> account.save(customer));
  }
}
