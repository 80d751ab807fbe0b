package dev.sluice.exchange.group;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and saves the store's customer groups. */
public record Groups(StoreReader store) {
  static final String ROUTE = "V1/customerGroups";

  static final String NEEDS_PRICES =
      "A new group's customers see no products in listings until Magento's cron has rebuilt the price index.";

  /** A group as the store holds it. */
  public record Group(int id, String code, int taxClass) {}

  public List<Group> all() {
    return new Search(store::call, ROUTE + "/search", "id,code,tax_class_id")
        .sortedBy("id").all().stream()
            .map(
                json ->
                    new Group(
                        json.path("id").asInt(),
                        json.path("code").asText(),
                        json.path("tax_class_id").asInt()))
            .toList();
  }

  /** The store's database tells neither letter case nor accents apart. */
  static Optional<Group> find(List<Group> groups, String code) {
    return groups.stream().filter(group -> key(group.code()).equals(key(code))).findFirst();
  }

  static String key(String code) {
    return Names.key(Names.fold(code));
  }

  /** Those that customers can have. */
  public List<StoreSchema.Named> taxClasses() {
    return new Search(store::call, "V1/taxClasses/search", "class_id,class_name")
        .all(new Search.Filter("class_type", "eq", "CUSTOMER")).stream()
            .map(
                json ->
                    new StoreSchema.Named(
                        json.path("class_id").asInt(), json.path("class_name").asText()))
            .toList();
  }

  public static String nameOf(List<StoreSchema.Named> taxClasses, int id) {
    return taxClasses.stream()
        .filter(one -> one.id() == id)
        .map(StoreSchema.Named::name)
        .findFirst()
        .orElse(Integer.toString(id));
  }

  int customersIn(Group group) {
    return new Search(store::call, "V1/customers/search", "id")
        .count(new Search.Filter("group_id", "eq", Integer.toString(group.id())));
  }

  /** With no id it creates the group. */
  void save(@Nullable Integer id, String code, int taxClass) {
    ObjectNode body = Wire.object();
    ObjectNode group = body.putObject("group").put("code", code).put("tax_class_id", taxClass);
    if (id != null) {
      group.put("id", id);
    }
    store.call(StoreCall.post(ROUTE, body, StoreCall.Effect.ONCE));
  }

  /** That of the group which new customers join. Magento's own default may have been deleted. */
  int usualTaxClass() {
    return store.call(StoreCall.get(ROUTE + "/default")).path("tax_class_id").asInt();
  }
}
