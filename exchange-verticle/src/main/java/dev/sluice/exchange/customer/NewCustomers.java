package dev.sluice.exchange.customer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.exchange.ways.CommerceImport;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Creates customers: through the store's importer, which sends no e-mail, or by a call that does,
 * where that is allowed.
 */
final class NewCustomers {
  private record Planned(Account account, ObjectNode customer, List<Change> changes) {}

  private final Batch batch;
  private final StoreSession store;
  private final EntityValues values;
  private final Map<Account, String> declined = new HashMap<>();
  private boolean quiet;

  NewCustomers(Batch batch, StoreSession store, EntityValues values) {
    this.batch = batch;
    this.store = store;
    this.values = values;
  }

  /**
   * Creates those that the importer takes, all at once. The others are left to {@link #create},
   * which names their faults.
   */
  void createQuietly(List<Account> accounts) {
    List<Account> absent =
        accounts.stream()
            .filter(
                account ->
                    !account.exists()
                        && batch.options().behaviour().skips(account.unit.unit(), false).isEmpty())
            .toList();
    boolean module = !absent.isEmpty() && ModuleRoutes.of(store).isPresent();
    Optional<CommerceImport> commerce =
        absent.isEmpty() || module ? Optional.empty() : CommerceImport.of(store);
    quiet = module || commerce.isPresent();
    if (!quiet || batch.checkOnly()) {
      return;
    }
    List<Planned> planned = new ArrayList<>();
    for (Account account : absent) {
      try {
        Planned one = plan(account);
        one.changes()
            .forEach(change -> account.rows.forEach(row -> account.unit.intend(row, change)));
        planned.add(one);
      } catch (RowFault fault) {
        declined.put(account, Causes.of(fault));
      }
    }
    commerce.ifPresent(
        route ->
            route.add(
                "customer",
                planned.stream().map(this::row).filter(CommerceImport::carries).toList()));
    List<ModuleWrites.Result> results = module ? byModule(planned) : List.of();
    for (int i = 0; i < results.size(); i++) {
      declined.put(
          planned.get(i).account(),
          StringUtils.defaultIfEmpty(
              results.get(i).reason(), "It answered that it saved the customer."));
    }
    Account.rereadAll(store, absent);
    for (Account account : absent.stream().filter(Account::exists).toList()) {
      account.unit.took(Way.ENGINE);
      if (!keepsAll()) {
        warnOfLosses(account);
      }
    }
  }

  /** A deadlock takes back the whole call. */
  private List<ModuleWrites.Result> byModule(List<Planned> planned) {
    for (int attempt = 1; ; attempt++) {
      List<ModuleWrites.Result> results =
          new ModuleWrites(store, "customers", Wire.object()).send(planned, this::forModule);
      if (attempt == PassingFault.ATTEMPTS
          || results.stream()
              .noneMatch(
                  result ->
                      result.refusal() == null && Refusals.ofMessage(result.reason()).mayPass())) {
        return results;
      }
      Threads.pause(Threads.backoff(attempt));
    }
  }

  /** With what no route of Magento's takes. */
  private ObjectNode forModule(Planned planned) {
    ObjectNode customer = planned.customer().deepCopy();
    for (Rows.Row<CustomerItem> row :
        keepsAll() ? planned.account().rows : List.<Rows.Row<CustomerItem>>of()) {
      row.item().initial().forEach(customer::put);
      Optional.ofNullable(row.item().secret())
          .ifPresent(hash -> customer.put("password_hash", hash));
    }
    return customer;
  }

  private boolean keepsAll() {
    return ModuleRoutes.of(store)
        .filter(module -> module.version() >= StoreSchema.Module.COMPLETE)
        .isPresent();
  }

  private static void warnOfLosses(Account account) {
    if (account.rows.stream().anyMatch(row -> row.item().secret() != null)) {
      account.unit.warn(
          "Some new customers did not get their password_hash, which only Sluice's Magento module, from version 3, can write. They set a password by \"Forgot Your Password\".");
    }
    if (account.rows.stream().anyMatch(row -> row.item().initial().containsKey("created_at"))) {
      account.unit.warn(
          "Some new customers did not get their created_at, which only Sluice's Magento module, from version 3, can write.");
    }
  }

  Optional<CallWay.Write> create(Account account) {
    Planned planned = plan(account);
    if (!store.welcomeEmails() && !(quiet && batch.checkOnly())) {
      throw RowFault.value(
          "email",
          account.email,
          quiet
              ? "was not created by the store's importer: "
                  + declined.getOrDefault(account, "It gave no reason.")
              : "is a new customer, and the store would send a welcome e-mail. To allow that, set SLUICE_STORE_WELCOME_EMAILS=true, or welcomeEmails in the store's settings. Sluice's Magento module creates customers with none.");
    }
    if (!(keepsAll() && batch.checkOnly())) {
      warnOfLosses(account);
    }
    return CallWay.Write.of(
        planned.changes(),
        () ->
            store.call(
                StoreCall.post(
                    "V1/customers",
                    Wire.object().set("customer", planned.customer()),
                    StoreCall.Effect.ONCE)));
  }

  /** The importer takes labels for choices, but ids for the group and the store view. */
  private Map<String, String> row(Planned planned) {
    Map<String, String> row = new LinkedHashMap<>(Map.of("group_id", "1"));
    Fields.values(planned.customer())
        .forEach(
            (code, value) ->
                row.put(
                    code,
                    code.endsWith("_id") || !values.attributes().containsKey(code)
                        ? value
                        : values.attributes().get(code).display(value)));
    store.schema().sites().websites().stream()
        .filter(site -> site.id() == planned.account().website())
        .forEach(site -> row.put("_website", site.code()));
    return row;
  }

  private Planned plan(Account account) {
    Map<String, String> wanted =
        new CallJob<>(batch, account.unit, account.rows).merged(CustomerItem::values);
    // A new customer has this anyway, and an older module does not take the field.
    wanted.remove("disable_auto_group_change", "0");
    if (account.rows.stream()
        .anyMatch(row -> Objects.equals(row.item().website(), CustomerItem.ADMIN_WEBSITE))) {
      account.unit.warn(
          "New customers of the _website admin, where nobody can log in, were put on the website of their _store, or else on the first.");
    }
    Stream.of("firstname", "lastname")
        .filter(name -> wanted.getOrDefault(name, "").isEmpty())
        .forEach(
            name -> {
              throw new RowFault(
                  RowFault.Code.NOT_FOUND,
                  name,
                  RowFault.quote(account.email)
                      + " is not a customer in the store, and a new one needs a "
                      + name
                      + ".");
            });
    ObjectNode customer =
        Wire.object().put("email", account.email).put("website_id", account.website());
    // The store writes to a customer in the language of this store view.
    store.schema().sites().views().stream()
        .filter(view -> view.websiteId() == account.website())
        .findFirst()
        .ifPresent(view -> customer.put("store_id", view.id()));
    return new Planned(
        account,
        customer,
        Stream.concat(
                Stream.of(Change.of("email", "", account.email)),
                values.apply(Map.of(), wanted, customer).stream()
                    .map(change -> change.traced(Trace.loose())))
            .toList());
  }
}
