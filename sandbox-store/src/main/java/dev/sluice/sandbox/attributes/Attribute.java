package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A product or category attribute. Its settings are held under the names that REST gives them. */
public final class Attribute {
  static final String TABLE_SOURCE = "Magento\\Eav\\Model\\Entity\\Attribute\\Source\\Table";

  private final JsonObject settings;
  private final List<Option> options;

  /** By an option's id, and then by store view. REST shows none of this. */
  private final Map<String, Map<Integer, String>> swatches = new HashMap<>();

  private String swatchType = "none";

  Attribute(JsonObject settings, List<Option> options) {
    this.settings = blank().mergeIn(settings);
    this.options = new ArrayList<>(options);
  }

  public int id() {
    return settings.getInteger("attribute_id");
  }

  public String code() {
    return settings.getString("attribute_code");
  }

  public String label() {
    return Members.text(settings, "default_frontend_label");
  }

  public String input() {
    return Members.text(settings, "frontend_input");
  }

  public String backendType() {
    return settings.getString("backend_type");
  }

  public String defaultValue() {
    return Members.text(settings, "default_value");
  }

  public boolean isGlobal() {
    return settings.getString("scope").equals("global");
  }

  public boolean isUserDefined() {
    return Members.flag(settings, "is_user_defined");
  }

  public boolean isUnique() {
    return Members.flag(settings, "is_unique");
  }

  /** Magento does not ask for a required attribute that its forms hide. */
  public boolean isDemanded() {
    return Members.flag(settings, "is_required") && Members.flag(settings, "is_visible");
  }

  public boolean appliesTo(String productType) {
    JsonArray types = settings.getJsonArray("apply_to");
    return types.isEmpty() || types.contains(productType);
  }

  /** The store views whose value changes when one of them is written to. */
  public List<Integer> reach(int storeId) {
    if (storeId == 0 || isGlobal()) {
      return List.of(0);
    }
    return settings.getString("scope").equals("website")
        ? StoreView.idsIn(StoreView.websiteOf(storeId))
        : List.of(storeId);
  }

  /** What the database keeps of a value, or null if the value clears the attribute. */
  public @Nullable String stored(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    String text =
        value instanceof JsonArray several
            ? several.stream()
                .filter(Objects::nonNull)
                .map(Scalars::text)
                .collect(Collectors.joining(","))
            : Scalars.text(value);
    if (text.isEmpty()) {
      return null;
    }
    return switch (backendType()) {
      case "int" -> String.valueOf(Scalars.integer(text));
      case "decimal" -> Columns.decimal(Scalars.decimal(text));
      case "datetime" -> Columns.datetime(text).orElseThrow(() -> Refusal.invalid(code(), text));
      case "text" -> Columns.text(text);
      default -> Columns.varchar(text);
    };
  }

  /** Whether the options are rows that can be added to, not a list in Magento's code. */
  boolean hasOptionTable() {
    return input().equals("multiselect")
        ? !settings.containsKey("source_model")
        : TABLE_SOURCE.equals(settings.getString("source_model"));
  }

  List<Option> options() {
    return options;
  }

  Stream<Option> inOrder() {
    return options.stream()
        .sorted(
            Comparator.comparingInt(Option::sortOrder)
                .thenComparing(Option::label, String.CASE_INSENSITIVE_ORDER));
  }

  /** visual, text or none. */
  String swatchType() {
    return swatchType;
  }

  void setSwatchType(String type) {
    if (!type.equals(swatchType)) {
      swatches.clear();
    }
    swatchType = type;
  }

  Map<Integer, String> swatchesOf(String option) {
    return swatches.computeIfAbsent(option, first -> new HashMap<>());
  }

  /** An empty value clears it. */
  void setSwatch(String option, int storeId, String value) {
    swatchesOf(option).put(storeId, value);
    swatchesOf(option).values().removeIf(held -> held.isEmpty() || swatchType.equals("none"));
  }

  void change(JsonObject changes) {
    settings.mergeIn(changes);
  }

  JsonArray optionsJson(int storeId) {
    Stream<Option> shown =
        hasOptionTable()
            ? Stream.concat(Stream.of(new Option("", " ")), inOrder())
            : options.stream();
    return Members.array(shown.map(option -> option.json(storeId)));
  }

  JsonObject json(int storeId) {
    return settings.copy().put("options", optionsJson(storeId));
  }

  @Nullable Object setting(String name) {
    return settings.getValue(name);
  }

  private static JsonObject blank() {
    var blank = new JsonObject();
    AttributeShapes.FLAGS.forEach(name -> blank.put(name, false));
    AttributeShapes.TEXT_FLAGS.forEach(name -> blank.put(name, "0"));
    return blank
        .put("position", 0)
        .put("apply_to", new JsonArray())
        .put("is_visible", true)
        .put("scope", "global")
        .put("frontend_labels", new JsonArray())
        .put("validation_rules", new JsonArray());
  }
}
