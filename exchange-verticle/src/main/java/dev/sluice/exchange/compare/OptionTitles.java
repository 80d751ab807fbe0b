package dev.sluice.exchange.compare;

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
 * The titles of a product's custom options in a store view. As in Magento's files, a store view's
 * row lists the options in their order.
 */
final class OptionTitles {
  private static final String COLUMN = ProductList.OPTIONS.column();

  private OptionTitles() {}

  static Findings compare(Comparison product, StoreSchema.View view) {
    List<ListEntry> given = product.wanted().lists().get(ProductList.OPTIONS);
    if (given == null) {
      return Findings.NONE;
    }
    List<Entry> options = product.stored().list(ProductList.OPTIONS);
    Map<String, String> held = product.stored().in(view).optionTitles();
    Map<String, String> wanted = new HashMap<>(given.isEmpty() ? Map.of() : held);
    List<ListEntry> order =
        product.rows().stream()
            .filter(row -> row.item().view() == null)
            .flatMap(
                row -> row.item().lists().getOrDefault(ProductList.OPTIONS, List.of()).stream())
            .toList();
    translate(given, options, order, wanted, "options");
    return wanted.equals(held) ? Findings.NONE : Findings.of(new TitlesEdit(options, held, wanted));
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
      if (entry.key().isEmpty()) {
        titles.remove(ViewState.titleKey(original));
      } else {
        titles.put(ViewState.titleKey(original), entry.key());
      }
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
              String held = StringUtils.defaultIfEmpty(original.text(field), "0");
              if (!Entry.spell(value).equals(held)) {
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
