package dev.sluice.exchange.export;

import static dev.sluice.shared.columns.AttributeColumns.CODE;
import static dev.sluice.shared.columns.AttributeColumns.INPUT;
import static dev.sluice.shared.columns.AttributeColumns.LABEL;
import static dev.sluice.shared.columns.AttributeColumns.OPTION;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_LABEL;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_POSITION;
import static dev.sluice.shared.columns.AttributeColumns.SETS;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH_TYPE;
import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.attribute.OptionList;
import dev.sluice.exchange.attribute.OptionReader;
import dev.sluice.exchange.attribute.StoredOptions;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.schema.OptionCalls;
import dev.sluice.shared.columns.AttributeColumns;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes product attributes as rows: each one's own, one for each of its options, and one for each
 * store view that has a label or a swatch of its own. Those that the admin panel hides are left
 * out.
 */
record AttributeRows(StoreReader store) {
  /** Over REST, an attribute with options costs a call for each store view. */
  private static final int PAGE = 20;

  Selection.Page<Map<String, String>> page(ExportWanted wanted) {
    List<Attribute> next =
        store.schema().products().attributes().values().stream()
            .filter(attribute -> attribute.id() > wanted.after())
            .sorted(comparingInt(Attribute::id))
            .limit(PAGE)
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    new Search(store::call, OptionCalls.ATTRIBUTES, "")
        .anyOf(CODE, next.stream().map(Attribute::code).toList()).stream()
            .filter(attribute -> attribute.path("is_visible").asBoolean())
            .sorted(comparingInt(attribute -> attribute.path("attribute_id").asInt()))
            .forEach(attribute -> rows.addAll(of(attribute, wanted.columns())));
    return new Selection.Page<>(rows, next.isEmpty() ? 0 : next.get(next.size() - 1).id());
  }

  private List<Map<String, String>> of(JsonNode attribute, List<String> columns) {
    String code = attribute.path(CODE).asText();
    Map<String, String> own = settings(attribute);
    List<Map<String, String>> rows = new ArrayList<>(List.of(own));
    for (StoreSchema.View view : store.schema().sites().views()) {
      attribute
          .path("frontend_labels")
          .valueStream()
          .filter(label -> label.path("store_id").asInt() == view.id())
          .forEach(
              label -> rows.add(inView(view, Map.of(LABEL, cell(label.path("label").asText())))));
    }
    if (OptionReader.hasTable(attribute)) {
      StoredOptions stored =
          new OptionReader(store).read(code, attribute, columns.contains(OPTION_LABEL), List.of());
      if (stored.swatchType() != null && stored.swatchType() != SwatchType.NONE) {
        own.put(SWATCH_TYPE, stored.swatchType().toString());
      }
      rows.addAll(options(stored));
    }
    // A store view's row with none of the chosen columns would say nothing.
    List<String> said = new ArrayList<>(columns);
    said.removeAll(AttributeColumns.KEYS);
    rows.forEach(row -> row.values().removeIf(String::isEmpty));
    rows.removeIf(
        row -> row.containsKey(ExportColumns.VIEW) && Collections.disjoint(row.keySet(), said));
    rows.forEach(row -> row.put(CODE, code));
    return rows;
  }

  private Map<String, String> settings(JsonNode attribute) {
    Map<String, String> row = Fields.values(attribute);
    row.put(LABEL, cell(attribute.path("default_frontend_label").asText("")));
    if (!AttributeColumns.INPUTS.contains(attribute.path(INPUT).asText())) {
      row.remove(INPUT);
    }
    List<String> sets =
        store.schema().products().sets().stream()
            .filter(set -> set.attributes().contains(attribute.path(CODE).asText()))
            .map(StoreSchema.AttributeSet::name)
            .filter(name -> !name.contains("|"))
            .toList();
    // With a bar in the cell, a comma is part of a name.
    row.put(
        SETS, String.join("|", sets) + (sets.size() == 1 && sets.get(0).contains(",") ? "|" : ""));
    return row;
  }

  /** Options that share their label cannot be told apart, so their rows have nothing more. */
  private List<Map<String, String>> options(StoredOptions stored) {
    OptionList list = new OptionList(stored.options());
    List<Map<String, String>> rows = new ArrayList<>();
    int position = 0;
    for (StoredOptions.Option option : stored.options()) {
      position++;
      String label = Names.trim(option.label());
      if (label.isEmpty()) {
        continue;
      }
      Map<String, String> own = new HashMap<>(Map.of(OPTION, label));
      rows.add(own);
      if (list.singlesOut(option)) {
        own.put(OPTION_POSITION, Integer.toString(position));
        own.put(SWATCH, swatch(stored, option, 0));
        for (StoreSchema.View view : store.schema().sites().views()) {
          rows.add(
              inView(
                  view,
                  Map.of(
                      OPTION, label,
                      OPTION_LABEL, cell(option.labels().getOrDefault(view.id(), "")),
                      SWATCH, swatch(stored, option, view.id()))));
        }
      }
    }
    return rows;
  }

  private static String swatch(StoredOptions stored, StoredOptions.Option option, int view) {
    String swatch = option.swatches().getOrDefault(view, "");
    return stored.canBeGiven(swatch) ? cell(swatch) : "";
  }

  private static Map<String, String> inView(StoreSchema.View view, Map<String, String> cells) {
    Map<String, String> row = new HashMap<>(cells);
    row.put(ExportColumns.VIEW, view.code());
    return row;
  }

  /** An import would take off the spaces around a text, and so change it. */
  private static String cell(String text) {
    return text.equals(Names.trim(text)) ? text : "";
  }
}
