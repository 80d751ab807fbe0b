package dev.sluice.converter.product;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Skus;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads bundle options and custom options. A file repeats an option for each of its choices. */
final class OptionCells {
  static final Set<String> BUNDLE_KEYS =
      Set.of(
          "name",
          "type",
          "required",
          "sku",
          "price",
          "default",
          "default_qty",
          "price_type",
          "can_change_qty",
          "position");
  static final Set<String> CUSTOM_KEYS =
      Set.of(
          "name",
          "type",
          "required",
          "sku",
          "price",
          "price_type",
          "option_title",
          "max_characters",
          "file_extension",
          "image_size_x",
          "image_size_y");

  private static final Set<String> WITH_VALUES =
      Set.of("drop_down", "radio", "checkbox", "multiple");

  private static final Map<String, String> BUNDLE_TYPES =
      Map.of("dropdown", "select", "radiobutton", "radio", "multiselect", "multi");

  private OptionCells() {}

  /** Takes the codes of the store views, in which an option may have titles of its own. */
  static List<ListEntry> bundle(List<EntryText> entries, List<String> views) {
    Map<String, ListEntry> options = new LinkedHashMap<>();
    for (EntryText entry : entries) {
      entry
          .find("type")
          .map(type -> BUNDLE_TYPES.getOrDefault(Names.fold(type), type))
          .ifPresent(
              type ->
                  entry.put(
                      "type",
                      entry.oneOf(
                          type,
                          "a kind of bundle option",
                          "select",
                          "radio",
                          "checkbox",
                          "multi")));
      views.stream()
          .map(view -> ProductColumns.VIEW_TITLE + view)
          .forEach(
              key ->
                  entry
                      .find(key)
                      .ifPresent(
                          title ->
                              entry.put(key, AttributeValues.within255(entry.column(), title))));
      ListEntry option = option(options, entry, "required");
      entry.number("qty", Amounts.QUANTITY, "default_qty");
      entry.number("position", Amounts.WHOLE, "position");
      entry.flag("is_default", "default");
      entry
          .find("can_change_qty")
          .ifPresent(
              text -> entry.put("can_change_quantity", YesNo.read(entry.column(), text) ? 1 : 0));
      price(entry, Amounts.PRICE)
          .ifPresent(type -> entry.put("price_type", type.equals("percent") ? 1 : 0));
      addChoice(option, entry, Skus.check(entry.column(), entry.required("sku")));
    }
    return List.copyOf(options.values());
  }

  static List<ListEntry> custom(List<EntryText> entries) {
    Map<String, ListEntry> options = new LinkedHashMap<>();
    for (EntryText entry : entries) {
      String type =
          entry.oneOf(
              entry.required("type"),
              "a kind of custom option",
              "field",
              "area",
              "file",
              "drop_down",
              "radio",
              "checkbox",
              "multiple",
              "date",
              "date_time",
              "time");
      entry.put("type", type);
      ListEntry option = option(options, entry, "is_require");
      price(entry, Amounts.DECIMAL).ifPresent(kind -> entry.put("price_type", kind));
      entry.text("sku", "sku");
      if (WITH_VALUES.contains(type)) {
        addChoice(option, entry, entry.required("option_title"));
        continue;
      }
      if (type.equals("file")) {
        entry.text("file_extension", "file_extension");
        entry.number("image_size_x", Amounts.WHOLE, "image_size_x");
        entry.number("image_size_y", Amounts.WHOLE, "image_size_y");
      } else if (type.equals("field") || type.equals("area")) {
        entry.number("max_characters", Amounts.WHOLE, "max_characters");
      }
      option.fields().putAll(entry.take());
    }
    return List.copyOf(options.values());
  }

  private static ListEntry option(
      Map<String, ListEntry> options, EntryText entry, String requiredField) {
    String title = entry.required("name");
    entry.flag(requiredField, "required");
    Map<String, Object> fields = entry.take();
    ListEntry option =
        options.computeIfAbsent(
            Names.fold(title), absent -> new ListEntry(title, fields, new ArrayList<>()));
    fields.forEach(option.fields()::putIfAbsent);
    if (fields.containsKey("type") && !fields.get("type").equals(option.fields().get("type"))) {
      throw RowFault.value(
          entry.column(), title, "is the name of two options of different types. Rename one.");
    }
    return option;
  }

  private static void addChoice(ListEntry option, EntryText entry, String key) {
    if (option.children().stream().anyMatch(choice -> choice.key().equalsIgnoreCase(key))) {
      throw RowFault.value(
          entry.column(), key, "stands twice in the option \"" + option.key() + "\".");
    }
    option.children().add(new ListEntry(key, entry.take()));
  }

  /** Reads the price, and gives its type if the entry tells that. */
  private static Optional<String> price(EntryText entry, Amounts kind) {
    boolean percent = entry.price(kind);
    Optional<String> type =
        entry.find("price_type").map(text -> entry.oneOf(text, "a price type", "fixed", "percent"));
    if (percent && type.filter("fixed"::equals).isPresent()) {
      throw RowFault.value(
          entry.column(),
          entry.required("price"),
          "is a percentage, and its price_type is fixed. Change one of them.");
    }
    boolean money =
        entry.find("price").filter(price -> !Numbers.currencySigns(price).isEmpty()).isPresent();
    if (money && type.filter("percent"::equals).isPresent()) {
      throw RowFault.value(
          entry.column(),
          entry.required("price"),
          "is an amount of money, and its price_type is percent. Change one of them.");
    }
    return percent || money ? Optional.of(percent ? "percent" : "fixed") : type;
  }
}
