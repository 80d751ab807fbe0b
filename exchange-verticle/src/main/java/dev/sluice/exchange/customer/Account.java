package dev.sluice.exchange.customer;

import dev.sluice.shared.applying.Batch;
import java.util.stream.Collectors;
import java.util.function.Consumer;
import dev.sluice.shared.item.CustomerItem;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.shared.text.Names;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import static java.util.stream.Collectors.groupingBy;

/**
 * A customer account that some rows speak of. One e-mail address may have an account on each website.
 * Accounts are written by plain calls, since a queue consumer remembers customers and would write old
 * addresses back.
 */
final class Account {
  private static final int AT_ONCE = 3;

  final Rows<CustomerItem> unit;
  final List<Rows.Row<CustomerItem>> rows;
  final String email;
  private final StoreSession store;
  private final int website;
  private JsonNode stored;

  private Account(StoreSession store, Rows<CustomerItem> unit, List<Rows.Row<CustomerItem>> rows, int website, List<JsonNode> found) {
    this.store = store;
    this.unit = unit;
    this.rows = rows;
    this.email = rows.get(0).item().email();
    this.website = website;
    this.stored = onWebsite(found);
  }

  /** Does the work for each account that a batch speaks of, and then ends the rows. */
  static void forEach(Batch batch, StoreSession store, Outcomes outcomes, Consumer<Account> work) {
    List<Rows<CustomerItem>> units = Rows.of(batch, CustomerItem.class, outcomes);
    Map<String, List<JsonNode>> found = search(store, units.stream().map(unit -> unit.first().email()).toList()).stream().collect(groupingBy(json -> Names.key(json.path("email").asText())));
    Threads.sideBySide(units, AT_ONCE, unit -> {
      List<JsonNode> accounts = found.getOrDefault(unit.unit().key(), List.of());
      unit.open().stream().filter(row -> row.item().website() == null && accounts.size() > 1)
          .forEach(row -> unit.fail(row, RowFault.value("_website", row.item().email(), "has accounts on several websites. Name one in the column _website.")));
      unit.unlessHalted(store, () -> unit.open().stream().collect(groupingBy(row -> website(row.item(), accounts, store.schema().sites()), LinkedHashMap::new, Collectors.toList()))
          .forEach((website, rows) -> work.accept(new Account(store, unit, rows, website, accounts))));
      return unit;
    });
  }

  /** The row's own, or else that of the one account, of the row's store view, or the first. */
  private static int website(CustomerItem item, List<JsonNode> accounts, StoreSchema.Sites sites) {
    return Optional.ofNullable(item.website()).or(() -> accounts.stream().findFirst().map(account -> account.path("website_id").asInt()))
        .or(() -> sites.views().stream().filter(view -> Integer.toString(view.id()).equals(item.values().get("store_id"))).findFirst().map(StoreSchema.View::websiteId)).orElse(sites.websites().get(0).id());
  }

  private static List<JsonNode> search(StoreSession store, List<String> emails) { return new Search(store::call, "V1/customers/search", "").anyOf("email", emails); }

  boolean exists() { return !stored.isMissingNode(); }

  JsonNode stored() { return stored; }

  int website() { return website; }

  String route() { return "V1/customers/" + stored.path("id").asInt(); }

  /** The customer to change and send back. Without addresses in it, the store keeps them. */
  ObjectNode copy() { return stored.<ObjectNode>deepCopy().remove(List.of("addresses", "extension_attributes")); }

  void save(ObjectNode customer) { store.call(StoreCall.put(route(), Wire.object().set("customer", customer))); }

  void reread() { stored = onWebsite(search(store, List.of(email))); }

  private JsonNode onWebsite(List<JsonNode> accounts) { return accounts.stream().filter(account -> account.path("website_id").asInt() == website).findFirst().orElse(MissingNode.getInstance()); }
}
