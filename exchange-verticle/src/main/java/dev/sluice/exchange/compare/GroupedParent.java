package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductDraft;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.Terms;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Settles what a group's rows want of its configurable, once the variants are in the store. */
public final class GroupedParent {
  private static final String DISABLED = "2";

  private GroupedParent() {}

  /**
   * Empty if the rows have nothing left to say of it. Any other product's comparison comes back as
   * it is.
   */
  public static Optional<Comparison> of(Comparison product, LinkTargets targets) {
    ProductItem wanted = product.wanted();
    Terms.Parent terms = wanted.meant().parent();
    List<ListEntry> named = wanted.lists().get(ProductList.VARIANTS);
    if (terms == null || named == null) {
      return Optional.of(product);
    }
    List<StoredProduct> given =
        named.stream().flatMap(entry -> targets.find(entry.key()).stream()).toList();
    if (given.isEmpty()) {
      return product.isNew() || wanted.values().isEmpty()
          ? Optional.empty()
          : Optional.of(
              product
                  .wanting(wanted.edit().withoutLists(ProductList.VARIANTS::equals).item())
                  .adding());
    }
    Comparison meant = terms.partial() || given.size() < named.size() ? product.adding() : product;
    Family held = Family.of(product.stored(), targets.byId(), product.catalog());
    Map<Integer, StoredProduct> all = new HashMap<>();
    Stream.concat(meant.replace() ? Stream.empty() : held.variants().stream(), given.stream())
        .forEach(variant -> all.put(variant.id(), variant));
    Map<String, Object> axes = new LinkedHashMap<>();
    axes(terms.axes(), held, all.values()).forEach(code -> axes.put(code, ""));
    ProductDraft item =
        wanted
            .edit()
            .list(
                ProductList.VARIANTS,
                given.stream().map(variant -> new ListEntry(variant.sku(), axes)).toList())
            .withoutValues(
                code ->
                    terms.borrowed().contains(code)
                        && (axes.containsKey(code) || stands(product, code, given, all)));
    if (!leads(given, all)
        && product.stored().gallery().stream()
            .anyMatch(picture -> picture.roles().contains("image"))) {
      item.withoutRoles(terms.borrowed()::contains);
    }
    return Optional.of(meant.wanting(item.item()));
  }

  private static List<String> axes(Terms.Axes given, Family held, Collection<StoredProduct> all) {
    Predicate<String> everyOneHas =
        code -> all.stream().noneMatch(variant -> variant.value(code).isEmpty());
    Stream<String> differing =
        given.possible().stream()
            .filter(everyOneHas)
            .filter(
                code -> all.stream().map(variant -> variant.value(code)).distinct().count() > 1);
    Stream<String> earlier =
        held.variants().isEmpty()
            ? Stream.empty()
            : held.axes().stream().map(Family.Axis::code).filter(everyOneHas);
    return GroupedVariant.axes(given, Stream.concat(earlier, differing).toList());
  }

  /**
   * Whether the configurable keeps a value of its own, in the place of one that it would take from
   * these variants.
   */
  private static boolean stands(
      Comparison product, String code, List<StoredProduct> given, Map<Integer, StoredProduct> all) {
    if (product.isNew() || product.held(code).isEmpty()) {
      return false;
    }
    return switch (code) {
      case UrlKey.CODE -> given.size() < 2 || !leads(given, all);
      case "status" ->
          DISABLED.equals(product.wanted().values().get(code))
              ? given.size() < all.size()
              : !leads(given, all);
      default -> !leads(given, all);
    };
  }

  /**
   * A file speaks for the configurable if it has its first variant, or most of them. One that only
   * adds a size does not rename it.
   */
  private static boolean leads(List<StoredProduct> given, Map<Integer, StoredProduct> all) {
    Optional<Integer> first = all.keySet().stream().filter(id -> id > 0).min(Integer::compare);
    return given.size() * 2 > all.size()
        || given.stream().anyMatch(variant -> first.equals(Optional.of(variant.id())));
  }
}
