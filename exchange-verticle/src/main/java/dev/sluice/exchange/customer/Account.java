package dev.sluice.exchange.customer;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.group.MissingGroups;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * A customer account that some rows speak of. One e-mail address may have an account on each
 * website. Accounts are written by plain calls, since a queue consumer remembers customers and
 * would write old addresses back.
 */
final class Account {
  private static final int AT_ONCE = 3;
  private static final String GROUP = "group_id";

  final Rows<CustomerItem> unit;
  final List<Rows.Row<CustomerItem>> rows;
  final String email;
  private final StoreSession store;
  private final int website;
  private JsonNode stored;

  /** As first read. */
  final boolean existed;

  private Account(
      StoreSession store,
      Rows<CustomerItem> unit,
      List<Rows.Row<CustomerItem>> rows,
      int website,
      List<JsonNode> found) {
    this.store = store;
    this.unit = unit;
    this.rows = rows;
    this.email = rows.get(0).item().email();
    this.website = website;
    this.stored = onWebsite(found);
    this.existed = !stored.isMissingNode();
  }

  /** The accounts that a batch's rows speak of, by unit. */
  static Map<Rows<CustomerItem>, List<Account>> read(
      Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<CustomerItem>> units = Rows.of(batch, CustomerItem.class, outcomes);
    Map<String, List<JsonNode>> found =
        byEmail(store, units.stream().map(unit -> unit.first().email()).toList());
    Map<Rows<CustomerItem>, List<Account>> all = new LinkedHashMap<>();
    for (Rows<CustomerItem> unit : units) {
      List<JsonNode> accounts = found.getOrDefault(unit.unit().key(), List.of());
      unit.open().stream()
          .filter(row -> named(row.item(), accounts).isEmpty() && accounts.size() > 1)
          .forEach(
              row ->
                  unit.fail(
                      row,
                      RowFault.value(
                          "_website",
                          row.item().email(),
                          "has accounts on several websites. Name one in the column _website.")));
      if (batch.options().behaviour().skips(unit.unit(), !accounts.isEmpty()).isEmpty()) {
        MissingGroups.provide(
            batch,
            store,
            unit,
            GROUP,
            item ->
                Optional.ofNullable(item.values().get(GROUP))
                    .filter(group -> !StringUtils.isNumeric(group)),
            (item, group) -> item.with(GROUP, Integer.toString(group.id())));
      }
      all.put(
          unit,
          unit.open().stream()
              .collect(
                  groupingBy(
                      row -> website(row.item(), accounts, store.schema().sites()),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .entrySet()
              .stream()
              .map(rows -> new Account(store, unit, rows.getValue(), rows.getKey(), accounts))
              .toList());
    }
    return all;
  }

  /**
   * Does the work for each account, and then ends the rows. A halt spares a unit that is partly
   * written.
   */
  static void forEach(
      Map<Rows<CustomerItem>, List<Account>> all, StoreSession store, Consumer<Account> work) {
    Threads.sideBySide(
        List.copyOf(all.entrySet()),
        AT_ONCE,
        unit -> {
          if (unit.getValue().stream().anyMatch(account -> account.existed != account.exists())) {
            unit.getValue().forEach(work);
            unit.getKey().done();
          } else {
            unit.getKey().unlessHalted(store, () -> unit.getValue().forEach(work));
          }
          return unit;
        });
  }

  static void rereadAll(StoreSession store, List<Account> accounts) {
    Map<String, List<JsonNode>> found =
        byEmail(store, accounts.stream().map(account -> account.email).toList());
    accounts.forEach(
        account ->
            account.stored =
                account.onWebsite(found.getOrDefault(Names.key(account.email), List.of())));
  }

  /** The row's own, or else that of the one account, of the row's store view, or the first. */
  private static int website(CustomerItem item, List<JsonNode> accounts, StoreSchema.Sites sites) {
    return named(item, accounts)
        .or(() -> accounts.stream().findFirst().map(account -> account.path("website_id").asInt()))
        .or(
            () ->
                sites.views().stream()
                    .filter(
                        view -> Integer.toString(view.id()).equals(item.values().get("store_id")))
                    .findFirst()
                    .map(StoreSchema.View::websiteId))
        .orElse(sites.websites().get(0).id());
  }

  /**
   * Nobody could log in to a new account on the admin's website, so that counts only for one that
   * is there.
   */
  private static Optional<Integer> named(CustomerItem item, List<JsonNode> accounts) {
    return Optional.ofNullable(item.website())
        .filter(
            website ->
                website != CustomerItem.ADMIN_WEBSITE
                    || accounts.stream()
                        .anyMatch(account -> account.path("website_id").asInt() == website));
  }

  private static Map<String, List<JsonNode>> byEmail(StoreSession store, List<String> emails) {
    return new Search(store::call, "V1/customers/search", "")
        .anyOf("email", emails).stream()
            .collect(groupingBy(json -> Names.key(json.path("email").asText())));
  }

  boolean exists() {
    return !stored.isMissingNode();
  }

  JsonNode stored() {
    return stored;
  }

  int website() {
    return website;
  }

  String route() {
    return "V1/customers/" + stored.path("id").asInt();
  }

  /** The customer to change and send back. Without addresses in it, the store keeps them. */
  ObjectNode copy() {
    return stored.<ObjectNode>deepCopy().remove(List.of("addresses", "extension_attributes"));
  }

  void save(ObjectNode customer) {
    store.call(StoreCall.put(route(), Wire.object().set("customer", customer)));
  }

  void reread() {
    rereadAll(store, List.of(this));
  }

  private JsonNode onWebsite(List<JsonNode> accounts) {
    return accounts.stream()
        .filter(account -> account.path("website_id").asInt() == website)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }
}
