package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.edits.TitlesEdit;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/**
 * The titles of a product's custom options and bundle options in a store view. As in Magento's
 * files, a store view's row lists the custom options in their order.
 */
final class OptionTitles {
  private static final String COLUMN = ProductList.OPTIONS.column();

  private OptionTitles() {}

  static Findings compare(Comparison product, StoreSchema.View view) {
    return customOptions(product, view).and(bundleOptions(product, view));
  }

  /** Each entry is an option by its default title, with the view's in the field title. */
  private static Findings bundleOptions(Comparison product, StoreSchema.View view) {
    List<Entry> options = product.stored().list(ProductList.BUNDLE);
    Map<String, String> held = product.stored().in(view).titles(ProductList.BUNDLE);
    Map<String, String> wanted = new HashMap<>(held);
    for (ListEntry entry : product.wanted().lists().getOrDefault(ProductList.BUNDLE, List.of())) {
      options.stream()
          .filter(option -> Names.fold(option.text("title")).equals(Names.fold(entry.key())))
          .findFirst()
          .ifPresent(
              option ->
                  put(
                      wanted,
                      ProductList.BUNDLE,
                      option,
                      Entry.spell(entry.fields().get("title"))));
    }
    return wanted.equals(held)
        ? Findings.NONE
        : Findings.of(new TitlesEdit(ProductList.BUNDLE, options, held, wanted));
  }

  /**
   * A title that only repeats the default does not become the view's own, so that it goes on
   * following.
   */
  private static void put(
      Map<String, String> titles, ProductList list, Entry original, String title) {
    String key = ViewState.titleKey(list, original);
    if (title.isEmpty()) {
      titles.remove(key);
    } else if (titles.containsKey(key) || !title.equals(original.text("title"))) {
      titles.put(key, title);
    }
  }

  private static Findings customOptions(Comparison product, StoreSchema.View view) {
    List<ListEntry> given = product.wanted().lists().get(ProductList.OPTIONS);
    if (given == null) {
      return Findings.NONE;
    }
    List<Entry> options = product.stored().list(ProductList.OPTIONS);
    Map<String, String> held = product.stored().in(view).titles(ProductList.OPTIONS);
    Map<String, String> wanted = new HashMap<>(given.isEmpty() ? Map.of() : held);
    List<ListEntry> order =
        product.rows().stream()
            .filter(row -> row.item().view() == null)
            .flatMap(
                row -> row.item().lists().getOrDefault(ProductList.OPTIONS, List.of()).stream())
            .toList();
    translate(given, options, order, wanted, "options");
    return wanted.equals(held)
        ? Findings.NONE
        : Findings.of(new TitlesEdit(ProductList.OPTIONS, options, held, wanted));
  }

  /** The order is that of the default row where it lists as many, and else the store's. */
  private static void translate(
      List<ListEntry> given,
      List<Entry> stored,
      List<ListEntry> order,
      Map<String, String> titles,
      String kind) {
    if (given.isEmpty()) {
      return;
    }
    List<Entry> meant =
        order.size() != given.size()
            ? stored
            : order.stream()
                .flatMap(
                    entry ->
                        stored.stream()
                            .filter(
                                one ->
                                    Names.fold(one.text("title")).equals(Names.fold(entry.key())))
                            .limit(1))
                .toList();
    if (meant.size() != given.size()) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          COLUMN,
          "the row gives "
              + given.size()
              + " "
              + kind
              + ", and the product has "
              + meant.size()
              + ". A store view's row translates them all, in their order.");
    }
    for (int at = 0; at < given.size(); at++) {
      ListEntry entry = given.get(at);
      Entry original = meant.get(at);
      checkAlike(entry, original);
      put(titles, ProductList.OPTIONS, original, entry.key());
      translate(
          entry.children(),
          original.children(),
          order.size() == given.size() ? order.get(at).children() : List.of(),
          titles,
          "values of " + RowFault.quote(entry.key()));
    }
  }

  private static void checkAlike(ListEntry entry, Entry original) {
    entry
        .fields()
        .forEach(
            (field, value) -> {
              String held =
                  ListShape.canonical(
                      field,
                      StringUtils.defaultIfEmpty(
                          original.text(field), field.equals("price_type") ? "fixed" : ""));
              if (!ListShape.canonical(field, Entry.spell(value)).equals(held)) {
                throw RowFault.value(
                    COLUMN,
                    entry.key(),
                    "has "
                        + field
                        + " "
                        + Entry.spell(value)
                        + ", where "
                        + RowFault.quote(original.text("title"))
                        + " has "
                        + held
                        + ". A store view's row can change only titles: give the rest in the row with no store_view_code.");
              }
            });
  }
}
