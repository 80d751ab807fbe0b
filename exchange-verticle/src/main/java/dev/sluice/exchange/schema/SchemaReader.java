package dev.sluice.exchange.schema;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the parts of a store's schema. One reader serves one run of an import, and no later one.
 */
public final class SchemaReader {
  private static final String ATTRIBUTE_FIELDS =
      "attribute_id,attribute_code,default_frontend_label,frontend_labels,frontend_input,backend_type,scope,is_user_defined,apply_to,options";

  private final Function<StoreCall, JsonNode> store;

  private Optional<ModuleSchema> module = Optional.empty();
  private boolean asked;

  public SchemaReader(Function<StoreCall, JsonNode> store) {
    this.store = store;
  }

  /** For work that reads the store by itself, outside any import. */
  public StoreSchema schema() {
    return new StoreSchema(part -> Wire.toJson(read(part)));
  }

  public Object read(SchemaWanted.Part part) {
    return module().flatMap(schema -> schema.part(part)).orElseGet(() -> byRest(part));
  }

  /** The first call alone, so that a wrong password is tried only once. */
  private synchronized Optional<ModuleSchema> module() {
    if (!asked) {
      module = ModuleSchema.read(store);
      asked = true;
    }
    return module;
  }

  private Object byRest(SchemaWanted.Part part) {
    return switch (part) {
      case MODULE ->
          new StoreSchema.Module(
              ModuleRoutes.probe(store, "version").map(JsonNode::asInt).orElse(0), "");
      case SITES -> sites();
      case PRODUCTS -> products();
      case GROUPS -> named(new Search(store, "V1/customerGroups/search", "id,code").all(), "code");
      case INVENTORY -> inventory();
      case ROOTS ->
          named(
              new Search(store, "V1/categories/list", "id,name")
                  .all(new Search.Filter("parent_id", "eq", "1")),
              "name");
      case CATEGORIES ->
          new StoreSchema.Catalog(
              attributes(new Search(store, "V1/categories/attributes", ATTRIBUTE_FIELDS).all()),
              List.of());
      case CATEGORY_PATHS -> CategoryTree.paths(store, schema().module().carriesAll());
      case CUSTOMERS -> customers();
      case STOCK_DEFAULTS -> new RestSelling(store).stockDefaults();
      case OUTLETS -> new RestSelling(store).outlets();
    };
  }

  private StoreSchema.Sites sites() {
    JsonNode websites = get("V1/store/websites");
    List<JsonNode> more =
        Threads.sideBySide(
            List.of(
                StoreCall.get("V1/store/storeViews"),
                StoreCall.get(
                    "V1/store/storeConfigs",
                    Map.of("fields", "website_id,base_currency_code,timezone,weight_unit")),
                StoreCall.get("V1/products/attributes/price", Map.of("fields", "scope"))),
            3,
            store);
    Map<Integer, String> currencies = new TreeMap<>();
    more.get(1)
        .forEach(
            config ->
                currencies.put(
                    config.path("website_id").asInt(), config.path("base_currency_code").asText()));
    boolean websitePrices = !more.get(2).path("scope").asText().equals("global");
    String first = currencies.values().stream().findFirst().orElse("");
    String currency =
        Set.copyOf(currencies.values()).size() > 1
            ? get("V1/directory/currency").path("base_currency_code").asText(first)
            : first;
    return new StoreSchema.Sites(
        withoutAdmin(websites)
            .map(
                site ->
                    new StoreSchema.Website(
                        id(site),
                        site.path("code").asText(),
                        site.path("name").asText(),
                        currencies.getOrDefault(id(site), currency)))
            .toList(),
        withoutAdmin(more.get(0))
            .map(
                view ->
                    new StoreSchema.View(
                        id(view), view.path("code").asText(), view.path("website_id").asInt()))
            .toList(),
        currency,
        websitePrices,
        more.get(1).path(0).path("timezone").textValue(),
        more.get(1).path(0).path("weight_unit").textValue());
  }

  private StoreSchema.Catalog products() {
    CompletableFuture<List<JsonNode>> attributes =
        Threads.supply(
            () ->
                new Search(store, "V1/products/attributes", ATTRIBUTE_FIELDS)
                    .sortedBy("attribute_code")
                    .all());
    List<StoreSchema.AttributeSet> sets =
        Threads.sideBySide(
            new Search(
                    store,
                    "V1/products/attribute-sets/sets/list",
                    "attribute_set_id,attribute_set_name")
                .all(),
            3,
            set -> {
              int id = set.path("attribute_set_id").asInt();
              JsonNode members =
                  store.apply(
                      StoreCall.get(
                          "V1/products/attribute-sets/" + id + "/attributes",
                          Map.of("fields", "attribute_code")));
              return new StoreSchema.AttributeSet(
                  id,
                  set.path("attribute_set_name").asText(),
                  members
                      .valueStream()
                      .map(member -> member.path("attribute_code").asText())
                      .collect(toSet()));
            });
    return new StoreSchema.Catalog(
        attributes(Threads.await(attributes)),
        sets.stream().sorted(comparingInt(StoreSchema.AttributeSet::id)).toList());
  }

  private StoreSchema.Inventory inventory() {
    try {
      return new StoreSchema.Inventory(
          true,
          new Search(store, "V1/inventory/sources", "source_code")
              .all().stream().map(source -> source.path("source_code").asText()).toList());
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.NOT_FOUND) {
        throw refusal;
      }
      return new StoreSchema.Inventory(false, List.of(StockItem.DEFAULT_SOURCE));
    }
  }

  private StoreSchema.Customers customers() {
    return new StoreSchema.Customers(
        attributes(get("V1/attributeMetadata/customer")),
        attributes(get("V1/attributeMetadata/customerAddress")),
        get("V1/directory/countries")
            .valueStream()
            .map(
                country ->
                    new StoreSchema.Country(
                        country.path("id").asText(),
                        country.path("full_name_english").asText(""),
                        country
                            .path("available_regions")
                            .valueStream()
                            .map(
                                region ->
                                    new StoreSchema.Region(
                                        id(region),
                                        region.path("code").asText(),
                                        region.path("name").asText()))
                            .toList()))
            .toList());
  }

  static Map<String, Attribute> attributes(Iterable<JsonNode> found) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (JsonNode json : found) {
      String code = json.path("attribute_code").asText();
      attributes.put(
          code,
          new Attribute(
              json.path("attribute_id").asInt(),
              code,
              json.path("default_frontend_label").asText(json.path("frontend_label").asText(code)),
              json.path("frontend_input").asText(""),
              json.path("backend_type").asText(""),
              Attribute.Scope.valueOf(json.path("scope").asText("global").toUpperCase(Locale.ROOT)),
              json.path("is_user_defined").asBoolean() || json.path("user_defined").asBoolean(),
              json.path("apply_to").valueStream().map(JsonNode::asText).toList(),
              options(json.path("options")),
              json.path("frontend_labels")
                  .valueStream()
                  .map(view -> view.path("label").asText(""))
                  .filter(label -> !label.isBlank())
                  .distinct()
                  .toList()));
    }
    return attributes;
  }

  /** Without the blank first choice, and with those of option groups. */
  public static List<Attribute.Option> options(JsonNode options) {
    return options
        .valueStream()
        .flatMap(
            option ->
                option.path("options").isEmpty()
                    ? Stream.of(
                        new Attribute.Option(
                            Fields.text(option.path("value")), option.path("label").asText()))
                    : options(option.path("options")).stream())
        .filter(option -> !option.value().isEmpty())
        .toList();
  }

  static StoreSchema.NamedList named(List<JsonNode> found, String nameField) {
    return new StoreSchema.NamedList(
        found.stream()
            .map(json -> new StoreSchema.Named(id(json), json.path(nameField).asText()))
            .toList());
  }

  private static Stream<JsonNode> withoutAdmin(JsonNode list) {
    return list.valueStream().filter(json -> id(json) != 0).sorted(comparingInt(SchemaReader::id));
  }

  private static int id(JsonNode json) {
    return json.path("id").asInt();
  }

  private JsonNode get(String route) {
    return store.apply(StoreCall.get(route));
  }
}
