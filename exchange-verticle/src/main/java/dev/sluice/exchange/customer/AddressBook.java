package dev.sluice.exchange.customer;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One account's addresses. The store replaces them all with those that a save sends, so each save
 * sends them all.
 */
final class AddressBook {
  private static final Set<String> OWN_FIELDS =
      Set.of(
          "firstname",
          "middlename",
          "lastname",
          "prefix",
          "suffix",
          "company",
          "street",
          "city",
          "postcode",
          "country_id",
          "region",
          "region_id",
          "telephone",
          "fax",
          "vat_id",
          "default_billing",
          "default_shipping");
  private static final List<String> PLACE = List.of("street", "city", "postcode", "country_id");
  private static final List<String> DEFAULTS = List.of("default_billing", "default_shipping");

  private final Batch batch;
  private final StoreSession store;
  private final Account account;
  private final boolean besideCustomer;
  private final EntityValues values;

  /** The addresses that rows have turned out to be. */
  private final Set<Integer> claimed = new HashSet<>();

  private int current;

  /**
   * With {@code besideCustomer} the rows are those of a file of both, and their customer has been
   * seen to.
   */
  AddressBook(Batch batch, StoreSession store, Account account, boolean besideCustomer) {
    this.besideCustomer = besideCustomer;
    this.batch = batch;
    this.store = store;
    this.account = account;
    this.values = new EntityValues(store.schema().customers().addressAttributes(), OWN_FIELDS);
  }

  void run() {
    Behaviour behaviour = batch.options().behaviour();
    CallJob<CustomerItem> all = new CallJob<>(batch, account.unit, account.rows);
    if (!account.exists() && !besideCustomer && behaviour != Behaviour.DELETE) {
      if (all.admitted(false)) {
        all.fail(
            new RowFault(
                RowFault.Code.NOT_FOUND,
                "_email",
                RowFault.quote(account.email)
                    + " is not a customer on this website. Import the customer first."));
      }
      return;
    }
    List<Rows.Row<CustomerItem>> rows =
        account.rows.stream()
            .filter(row -> !besideCustomer || !row.item().address().isEmpty())
            .toList();
    for (Rows.Row<CustomerItem> row : rows) {
      CallJob<CustomerItem> one = new CallJob<>(batch, account.unit, List.of(row));
      Set<Integer> before = ids();
      current = find(row.item());
      if (behaviour == Behaviour.DELETE) {
        one.run(() -> remove(id -> id == current), account::reread);
      } else if (besideCustomer || one.admitted(current != 0)) {
        one.run(
            () -> put(wanted(row.item())),
            () -> {
              account.reread();
              if (current == 0) {
                current = ids().stream().filter(id -> !before.contains(id)).findFirst().orElse(0);
              }
            });
      }
      claimed.add(current);
    }
    if (behaviour == Behaviour.REPLACE && account.unit.whole() && !rows.isEmpty()) {
      all.run(() -> remove(id -> !claimed.contains(id)), account::reread);
    }
  }

  private Map<String, String> wanted(CustomerItem item) {
    return besideCustomer ? item.address() : item.values();
  }

  /** The same place and name, or the id, or the same place if no other row has it. 0 for none. */
  private int find(CustomerItem item) {
    BiPredicate<JsonNode, String> agrees =
        (address, field) ->
            !wanted(item).containsKey(field)
                || Names.fold(wanted(item).getOrDefault(field, ""))
                    .equals(Names.fold(held(address).getOrDefault(field, "")));
    Predicate<JsonNode> place =
        address ->
            wanted(item).containsKey("street")
                && PLACE.stream().allMatch(field -> agrees.test(address, field));
    Predicate<JsonNode> person =
        address ->
            Stream.of("firstname", "lastname", "company")
                .allMatch(field -> agrees.test(address, field));
    Predicate<JsonNode> free = address -> !claimed.contains(id(address));
    Predicate<JsonNode> spokenFor =
        address ->
            account.rows.stream()
                .map(Rows.Row::item)
                .anyMatch(
                    other ->
                        !other.equals(item)
                            && !wanted(other).isEmpty()
                            && held(address).entrySet().containsAll(wanted(other).entrySet()));
    Predicate<JsonNode> sameId = address -> Objects.equals(item.addressId(), id(address));
    // Rows with ids of their own are addresses of their own, however alike.
    boolean mayRepeat =
        item.addressId() == null
            || account.rows.stream()
                    .filter(row -> Objects.equals(row.item().addressId(), item.addressId()))
                    .count()
                > 1;
    return Stream.of(
            place.and(person).and(free).and(sameId),
            place.and(person).and(free).and(spokenFor.negate()),
            place.and(person).and(free),
            place.and(person).and(address -> mayRepeat),
            free.and(sameId),
            place.and(free).and(spokenFor.negate()))
        .flatMap(test -> addresses().filter(test).limit(1))
        .findFirst()
        .map(AddressBook::id)
        .orElse(0);
  }

  private Optional<CallWay.Write> put(Map<String, String> wanted) {
    ArrayNode book = Wire.array().addAll(addresses().map(JsonNode::<JsonNode>deepCopy).toList());
    ObjectNode address =
        book.valueStream()
            .filter(other -> id(other) == current)
            .map(ObjectNode.class::cast)
            .findFirst()
            .orElseGet(book::addObject);
    Map<String, String> held = held(address);
    if (address.isEmpty()) {
      Stream.of("firstname", "lastname")
          .forEach(name -> address.set(name, account.stored().path(name)));
    }
    List<Change> changes =
        values.apply(held, wanted, address).stream()
            .map(
                change ->
                    besideCustomer
                        ? Change.of(
                            CustomerItem.ADDRESS_PREFIX + change.field(),
                            change.before(),
                            change.after())
                        : change)
            .toList();
    if (wanted.containsKey("region")) {
      int region = Integer.parseInt(wanted.getOrDefault("region_id", "0"));
      address
          .put("region_id", region)
          .putObject("region")
          .put("region", wanted.get("region"))
          .put("region_id", region);
    }
    ObjectNode customer =
        (account.exists() ? account.copy() : Wire.object()).remove(DEFAULTS).set("addresses", book);
    DEFAULTS.stream()
        .filter(role -> address.path(role).asBoolean())
        .forEach(
            role ->
                book.valueStream()
                    .filter(other -> id(other) != current)
                    .forEach(other -> ((ObjectNode) other).remove(role)));
    return CallWay.Write.of(changes, () -> account.save(customer));
  }

  private Optional<CallWay.Write> remove(IntPredicate unwanted) {
    return addresses()
        .filter(address -> unwanted.test(id(address)))
        .findFirst()
        .map(
            address ->
                new CallWay.Write(
                    List.of(
                        Change.of(
                            "address " + id(address),
                            PLACE.stream()
                                .map(held(address)::get)
                                .filter(Objects::nonNull)
                                .collect(joining(", ")),
                            "")),
                    () -> store.call(StoreCall.delete("V1/addresses/" + id(address)))));
  }

  private static Map<String, String> held(JsonNode address) {
    Map<String, String> held = Fields.values(address);
    held.put(
        "street",
        address.path("street").valueStream().map(JsonNode::asText).collect(joining("\n")));
    held.put("region", address.path("region").path("region").asText(""));
    Stream.concat(DEFAULTS.stream(), Stream.of("region_id"))
        .forEach(field -> held.putIfAbsent(field, "0"));
    return held;
  }

  private Stream<JsonNode> addresses() {
    return account.stored().path("addresses").valueStream();
  }

  private Set<Integer> ids() {
    return addresses().map(AddressBook::id).collect(toSet());
  }

  private static int id(JsonNode address) {
    return address.path("id").asInt();
  }
}
