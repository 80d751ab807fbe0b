package dev.sluice.gateway.groups;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductDraft;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductMerge;
import dev.sluice.shared.item.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a configurable takes from its variants' rows. */
final class Loans {
  /** The first row that has one of these gives it. */
  private static final List<String> FIRST =
      List.of(
          "description",
          "short_description",
          "meta_title",
          "meta_description",
          "meta_keyword",
          "tax_class_id");

  private static final String ENABLED = "1";
  private static final String PUNCTUATION = "[\\s,;:/|()\\[\\]–-]";

  /**
   * A configurable's item in one scope.
   *
   * @param borrowed the codes and roles in it that no row gave for the configurable itself
   */
  record Lent(ProductItem item, Set<String> borrowed) {}

  private Loans() {}

  /**
   * A row that is no variant, with what it says of the group's product. Its own columns come first.
   */
  static ProductItem withParentsCells(Member row, String sku) {
    ProductItem more = row.share().forParent();
    return (more == null ? row.item() : ProductMerge.of(more, row.item())).edit().sku(sku).item();
  }

  /** The same for a row of a configurable, whose name gives way to one that is made for it. */
  static ProductItem ofOwnRow(Member row, String sku, List<Member> variants) {
    ProductDraft item = withParentsCells(row, sku).edit();
    if (row.anonymous() && madeName(variants.stream(), row).isPresent()) {
      item.withoutValues("name"::equals);
    } else {
      madeName(Stream.of(row), row).ifPresent(name -> item.value("name", name));
    }
    return item.item();
  }

  private static Optional<String> madeName(Stream<Member> rows, Member inViewOf) {
    return forParent(rows, inViewOf.item().view())
        .flatMap(item -> Stream.ofNullable(item.values().get("name")))
        .findFirst();
  }

  private static Stream<ProductItem> forParent(Stream<Member> rows, @Nullable String view) {
    return rows.flatMap(row -> Stream.ofNullable(row.share().forParent()))
        .filter(item -> Objects.equals(item.view(), view));
  }

  static ProductItem withMainImage(ProductItem item) {
    List<ProductItem.Image> images = item.images();
    return images == null || images.isEmpty() || item.roles().containsKey("image")
        ? item
        : ProductMerge.of(
            item.edit()
                .roles(
                    ProductColumns.MAIN_ROLES.stream()
                        .collect(toMap(role -> role, role -> images.get(0).name())))
                .item(),
            item);
  }

  /** The URL key that all rows give, where they give one. */
  static Optional<String> sharedKey(List<Member> rows) {
    Set<String> keys =
        values(rows.stream().filter(row -> row.item().view() == null).toList(), "url_key")
            .collect(toSet());
    return keys.size() == 1 ? keys.stream().findFirst() : Optional.empty();
  }

  /**
   * The first is for the default values, or with no such row for the first store view.
   *
   * @param speaking the variants with those that have failed, whose cells for the configurable
   *     still count
   * @param own the items of the configurable's own rows, whose values stand
   */
  static List<Lent> byScope(
      String sku,
      List<Member> variants,
      List<Member> speaking,
      List<ProductItem> own,
      List<String> axes) {
    Map<String, List<Member>> scopes =
        variants.stream()
            .collect(
                groupingBy(
                    row -> requireNonNullElse(row.item().view(), ""),
                    TreeMap::new,
                    Collectors.toList()));
    if (scopes.isEmpty()) {
      return List.of(new Lent(ProductItem.blank(sku, null), Set.of()));
    }
    return scopes.values().stream()
        .map(
            rows ->
                lent(
                    sku,
                    rows,
                    speaking,
                    own.stream()
                        .filter(item -> Objects.equals(item.view(), rows.get(0).item().view()))
                        .toList(),
                    axes))
        .toList();
  }

  private static Lent lent(
      String sku,
      List<Member> rows,
      List<Member> speaking,
      List<ProductItem> own,
      List<String> axes) {
    ProductItem blank = ProductItem.blank(sku, rows.get(0).item().view());
    ProductItem named = together(blank, forParent(speaking.stream(), blank.view()).toList());
    ProductItem all = together(blank, rows.stream().map(Member::item).toList());
    List<ProductItem> said = Stream.concat(Stream.of(named), own.stream()).toList();

    Map<String, String> values = values(rows, all, axes);
    said.forEach(item -> values.keySet().removeAll(item.values().keySet()));
    boolean pictured = said.stream().anyMatch(item -> item.images() != null);
    ProductItem borrowed =
        all.edit()
            .type(null)
            .values(values)
            .withoutValues(code -> !values.containsKey(code))
            .withoutStock(field -> true)
            .lists(Map.of())
            .images(pictured ? null : all.images())
            .roles(pictured ? Map.of() : all.roles())
            .terms(
                new Terms(
                    values.keySet().stream()
                        .filter(code -> !code.equals("name"))
                        .collect(toCollection(TreeSet::new)),
                    null,
                    null))
            .item();
    ProductItem item =
        ProductMerge.of(
            borrowed,
            named
                .edit()
                .withoutValues(code -> own.stream().anyMatch(one -> one.values().containsKey(code)))
                .item());
    if (own.stream().allMatch(one -> one.roles().isEmpty())) {
      List<ProductItem.Image> others = gathered(own, ProductItem::images);
      item =
          withMainImage(
              item.images() == null && others != null
                  ? item.edit().images(others.subList(0, 1)).item()
                  : item);
    }
    Set<String> codes = new TreeSet<>(values.keySet());
    item.roles().keySet().stream()
        .filter(role -> !named.roles().containsKey(role))
        .forEach(codes::add);
    return new Lent(item, codes);
  }

  /**
   * Lists gather in the rows' order, and of single values the first counts. A row that clears a
   * list speaks only for itself.
   */
  private static ProductItem together(ProductItem blank, List<ProductItem> items) {
    ProductItem single = blank;
    for (int at = items.size() - 1; at >= 0; at--) {
      single =
          ProductMerge.of(
              single,
              items
                  .get(at)
                  .edit()
                  .images(null)
                  .categories(null)
                  .websites(null)
                  .lists(Map.of())
                  .item());
    }
    return single
        .edit()
        .websites(gathered(items, ProductItem::websites))
        .categories(gathered(items, ProductItem::categories))
        .images(gathered(items, ProductItem::images))
        .lists(
            items.stream()
                .map(item -> blank.withLists(item.lists()))
                .reduce(blank, ProductMerge::of)
                .lists())
        .item();
  }

  private static <T> @Nullable List<T> gathered(
      List<ProductItem> items, Function<ProductItem, @Nullable List<T>> part) {
    List<T> all =
        items.stream()
            .flatMap(item -> Stream.ofNullable(part.apply(item)))
            .flatMap(List::stream)
            .distinct()
            .toList();
    return all.isEmpty() ? null : all;
  }

  private static Map<String, String> values(List<Member> rows, ProductItem all, List<String> axes) {
    Map<String, String> values = new LinkedHashMap<>();
    name(rows, axes).ifPresent(name -> values.put("name", name));
    FIRST.forEach(
        code -> values(rows, code).findFirst().ifPresent(value -> values.put(code, value)));
    sharedKey(rows).ifPresent(key -> values.put("url_key", key));
    values(rows, "visibility")
        .filter(value -> !value.equals(ProductColumns.NOT_VISIBLE))
        .findFirst()
        .ifPresent(value -> values.put("visibility", value));
    if (values(rows, "status").anyMatch(ENABLED::equals)) {
      values.put("status", ENABLED);
    } else if (values(rows, "status").count() == rows.size()) {
      values.put("status", requireNonNull(all.values().get("status")));
    }
    for (Member row : rows) {
      for (String code : row.share().common()) {
        if (!values.containsKey(code)
            && !axes.contains(code)
            && agree(rows, code, row.share().unique().contains(code))) {
          values.put(code, requireNonNull(all.values().get(code)));
        }
      }
    }
    return values;
  }

  /** A text that only one product has, such as its barcode, is that product's own. */
  private static boolean agree(List<Member> rows, String code, boolean unique) {
    List<Member> giving =
        rows.stream().filter(row -> row.item().values().containsKey(code)).toList();
    return giving.stream()
                .map(row -> row.item().values().get(code) + row.item().newOptions().get(code))
                .distinct()
                .limit(2)
                .count()
            == 1
        && (!unique || giving.stream().map(Member::key).distinct().limit(2).count() > 1);
  }

  private static Stream<String> values(List<Member> rows, String code) {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.item().values().get(code)));
  }

  /**
   * Where the names differ only by their variants' values, as "Shirt, Black, S" does, it is what
   * they have in common. Else it is the first.
   */
  private static Optional<String> name(List<Member> rows, List<String> axes) {
    List<Member> named =
        rows.stream().filter(row -> row.item().values().containsKey("name")).toList();
    Optional<String> first = values(named, "name").findFirst();
    if (named.size() > 1 && values(named, "name").distinct().count() == 1) {
      return first;
    }
    Set<String> bare = named.stream().map(row -> bare(row, axes)).collect(toSet());
    return bare.size() == 1 && !bare.contains("") ? bare.stream().findFirst() : first;
  }

  private static String bare(Member row, List<String> axes) {
    String name = requireNonNull(row.item().values().get("name"));
    for (Map.Entry<String, String> choice : row.share().choices().entrySet()) {
      if (axes.contains(choice.getKey()) || Terms.Axes.USUAL.contains(choice.getKey())) {
        // The last place of the label as a word of its own, with the signs that set it off.
        Matcher label =
            Pattern.compile(
                    "(?iu)^(.*)(?<![^\\s,;:/|(\\[–-])"
                        + Pattern.quote(choice.getValue())
                        + "(?=$|"
                        + PUNCTUATION
                        + ")[)\\]]?(.*)$")
                .matcher(name);
        if (label.matches()) {
          name = (StringUtils.stripEnd(label.group(1), " ,;:/|([–-") + label.group(2)).strip();
        }
      }
    }
    return StringUtils.strip(name, " ,;:/|–-");
  }
}
