package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lays a file's entries over one of a product's lists, such as its custom options or a bundle's
 * options. An entry that loses its id is made anew, so stored entries are kept and changed in
 * place.
 */
final class Lists {
  private Lists() {}

  static Findings customOptions(Comparison product) {
    List<ListEntry> given = product.wanted().lists().get(ProductList.OPTIONS);
    return given == null
        ? Findings.NONE
        : compare(
            product,
            ProductList.OPTIONS,
            product.stored().list(ProductList.OPTIONS),
            given,
            Map.of());
  }

  static Findings bundle(Comparison product, LinkTargets targets) {
    List<ListEntry> given = product.wanted().lists().get(ProductList.BUNDLE);
    if (given == null || (given.isEmpty() && !product.type().equals("bundle"))) {
      return Findings.NONE;
    }
    String column = ProductList.BUNDLE.column();
    product.requireType(column, "bundle");
    targets.requireAll(
        column,
        given.stream().flatMap(option -> option.children().stream()).map(ListEntry::key).toList());
    // In a bundle with a dynamic price, each part costs what the product does.
    Set<String> unused =
        product.value("price_type").equals("1") ? Set.of() : ListShape.FREE.keySet();
    List<ListEntry> options =
        given.stream()
            .map(
                option ->
                    new ListEntry(
                        option.key(),
                        option.fields(),
                        option.children().stream()
                            .map(
                                choice ->
                                    new ListEntry(
                                        targets.find(choice.key()).orElseThrow().sku(),
                                        new Entry(choice.fields(), List.of())
                                            .without(unused)
                                            .fields()))
                            .toList()))
            .toList();
    List<Entry> held =
        product.stored().list(ProductList.BUNDLE).stream()
            .map(
                option ->
                    option.with(
                        option.children().stream().map(choice -> choice.without(unused)).toList()))
            .toList();
    Findings found = compare(product, ProductList.BUNDLE, held, options, Map.of());
    if (!unused.isEmpty()) {
      return Findings.of(found.edits().stream().map(edit -> unpriced((ListEdit) edit)).toList());
    }
    return !found.edits().isEmpty()
            && given.stream()
                .flatMap(option -> option.children().stream())
                .anyMatch(
                    choice ->
                        !choice.fields().containsKey("price_type")
                            && !Set.of("", "0").contains(Entry.spell(choice.fields().get("price"))))
        ? found.and(
            Findings.warning(
                "In "
                    + column
                    + ", a new choice's price with no price_type is a percentage of the bundle's price, as with Magento's own importer. For an amount, add price_type=fixed."))
        : found;
  }

  /** Choices with no price of their own are kept as the admin panel keeps them: at a fixed 0. */
  private static ListEdit unpriced(ListEdit edit) {
    return edit.leadingTo(
        edit.to().stream()
            .map(
                option ->
                    option.with(
                        option.children().stream()
                            .map(
                                choice ->
                                    choice.fields().containsKey("price_type")
                                        ? choice.with(Map.of("price_type", 0))
                                        : choice)
                            .toList()))
            .toList());
  }

  static Findings compare(
      Comparison product,
      ProductList list,
      List<Entry> held,
      List<ListEntry> given,
      Map<String, Picture.Upload> uploads) {
    ListShape shape = ListShape.of(list);
    List<ListEntry> wanted = product.replace() ? ListOrder.numbered(shape, held, given) : given;
    List<Entry> merged = merge(shape, held, wanted, product.replaces(given));
    String from = shape.show(held, wanted);
    String to = shape.show(merged, wanted);
    return from.equals(to)
        ? Findings.NONE
        : Findings.of(new ListEdit(list, held, merged, from, to, uploads));
  }

  /** An entry that has a SKU of its own is known by that, so another title renames it. */
  private static List<Entry> renamed(ListShape shape, List<Entry> held, List<ListEntry> given) {
    if (!shape.fields().contains("sku") || held.isEmpty()) {
      return held;
    }
    Map<String, List<ListEntry>> givenBySku =
        given.stream()
            .collect(groupingBy(entry -> Names.key(Entry.spell(entry.fields().get("sku")))));
    Map<String, List<Entry>> heldBySku =
        held.stream().collect(groupingBy(entry -> Names.key(entry.text("sku"))));
    Set<String> givenKeys = given.stream().map(entry -> Names.fold(entry.key())).collect(toSet());
    Set<String> heldKeys = held.stream().map(shape::key).collect(toSet());
    return held.stream()
        .map(
            entry -> {
              String sku = Names.key(entry.text("sku"));
              List<ListEntry> same = givenBySku.getOrDefault(sku, List.of());
              return !sku.isEmpty()
                      && same.size() == 1
                      && requireNonNull(heldBySku.get(sku)).size() == 1
                      && !givenKeys.contains(shape.key(entry))
                      && !heldKeys.contains(Names.fold(same.get(0).key()))
                  ? entry.with(Map.of(shape.keyField(), same.get(0).key()))
                  : entry;
            })
        .toList();
  }

  private static List<Entry> merge(
      ListShape shape, List<Entry> held, List<ListEntry> given, boolean replace) {
    Set<String> named =
        replace ? given.stream().map(entry -> Names.fold(entry.key())).collect(toSet()) : Set.of();
    List<Entry> merged = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    for (Entry entry : renamed(shape, held, given)) {
      if (!replace || named.contains(shape.key(entry))) {
        places.putIfAbsent(shape.key(entry), merged.size());
        merged.add(entry);
      }
    }
    for (ListEntry entry : given) {
      int place = places.computeIfAbsent(Names.fold(entry.key()), absent -> merged.size());
      if (place == merged.size()) {
        int last =
            merged.stream().mapToInt(other -> other.whole(shape.orderField())).max().orElse(0);
        merged.add(
            new Entry(shape.defaults(), List.of())
                .with(Map.of(shape.keyField(), entry.key(), shape.orderField(), last + 1)));
      }
      Entry changed = merged.get(place).with(entry.fields());
      ListShape inner = shape.children();
      merged.set(
          place,
          inner == null || entry.children().isEmpty()
              ? changed
              : changed.with(merge(inner, changed.children(), entry.children(), replace)));
    }
    return merged;
  }
}
