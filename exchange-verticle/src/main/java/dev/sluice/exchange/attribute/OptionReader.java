package dev.sluice.exchange.attribute;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.schema.OptionCalls;
import dev.sluice.exchange.schema.SchemaReader;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads an attribute's options, by the module or by REST. It takes the attribute as REST has it.
 */
public record OptionReader(StoreReader store) {
  private static final String TABLE = "Magento\\Eav\\Model\\Entity\\Attribute\\Source\\Table";
  private static final int AT_ONCE = 3;

  /** Whether its options are rows of a table, and not a list in Magento's code. */
  public static boolean hasTable(JsonNode attribute) {
    String source = attribute.path("source_model").asText("");
    return attribute.path("frontend_input").asText().endsWith("select")
        && (source.isEmpty() || source.replaceFirst("^\\\\", "").equals(TABLE));
  }

  /**
   * Present where the module reads and writes them. An attribute that is yet to come has a table.
   */
  Optional<ModuleRoutes> module(JsonNode attribute) {
    return ModuleRoutes.current(store)
        .filter(any -> attribute.isMissingNode() || hasTable(attribute));
  }

  /**
   * Reads them as they are now.
   *
   * @param views whether the store views' labels are needed, which over REST costs a call each
   * @param files paths of swatch images that rows name
   */
  public StoredOptions read(
      String code, JsonNode attribute, boolean views, Collection<String> files) {
    return module(attribute)
        .map(routes -> byModule(routes, code, files))
        .orElseGet(() -> byRest(code, attribute, views && hasTable(attribute)));
  }

  private static StoredOptions byModule(
      ModuleRoutes routes, String code, Collection<String> files) {
    return routes
        .read("options/read", Wire.object().putPOJO("files", files), "codes", List.of(code))
        .stream()
        .map(json -> Wire.JSON.convertValue(json, StoredOptions.class))
        .findFirst()
        .orElse(StoredOptions.NONE);
  }

  private StoredOptions byRest(String code, JsonNode attribute, boolean withViews) {
    List<StoreSchema.View> views = withViews ? store.schema().sites().views() : List.of();
    String route = OptionCalls.route(code) + "/options";
    List<Map<String, String>> shown =
        Threads.sideBySide(
            views,
            AT_ONCE,
            view ->
                SchemaReader.options(store.call(StoreCall.get(route).in(view.code()))).stream()
                    .collect(
                        toMap(
                            Attribute.Option::value,
                            Attribute.Option::label,
                            (first, twin) -> first)));
    return new StoredOptions(
        null,
        SchemaReader.options(attribute.path("options")).stream()
            .map(
                option -> {
                  Map<Integer, String> own = new HashMap<>();
                  for (int at = 0; at < views.size(); at++) {
                    String label = shown.get(at).getOrDefault(option.value(), option.label());
                    if (!label.equals(option.label())) {
                      own.put(views.get(at).id(), label);
                    }
                  }
                  return new StoredOptions.Option(option.value(), option.label(), own, Map.of());
                })
            .toList(),
        Map.of());
  }
}
