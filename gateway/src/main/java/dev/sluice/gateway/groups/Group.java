package dev.sluice.gateway.groups;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.ProductMerge;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The rows that share a value of groupBy. They become a configurable with its variants, or stay
 * plain products if they have nothing to differ by.
 */
public final class Group {
  /** Ends the SKU of a configurable whose own is that of one of its variants. */
  public static final String SUFFIX = "-group";

  private final List<Member> members;
  private final boolean whole;
  private final Predicate<String> known;
  private final String given;
  private final Map<Long, ProductItem> items = new LinkedHashMap<>();
  private final Set<Long> ofParent = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  private Group(List<Member> members, boolean whole, Predicate<String> known) {
    this.members = members;
    this.whole = whole;
    this.known = known;
    this.given = members.get(0).share().parent();
  }

  /**
   * Takes at least one row, in file order.
   *
   * @param whole false if the group has other rows, which could not be read
   * @param known tells the units that Sluice has written to the store before
   */
  public static Arrangement arrange(List<Member> members, boolean whole, Predicate<String> known) {
    return new Group(members, whole, known).arrange();
  }

  private Arrangement arrange() {
    String key = Names.key(given);
    List<Member> others =
        members.stream().filter(row -> !row.anonymous() && !row.key().equals(key)).toList();
    boolean renamed =
        known.test(key + SUFFIX)
            || members.stream().anyMatch(row -> row.key().equals(key) && resembles(row, others));
    List<Member> variants =
        members.stream()
            .filter(
                row ->
                    !row.anonymous() && (!row.key().equals(key) || (renamed && !configurable(row))))
            .toList();
    Terms.Axes axes = axes(variants);
    boolean varied =
        !axes.sure().isEmpty()
            || !Collections.disjoint(axes.possible(), Terms.Axes.USUAL)
            || renamed
            || known.test(key);
    // Where no variant could be read, what the other rows say of the configurable waits for them.
    if (variants.isEmpty()
        && !whole
        && members.stream().allMatch(row -> row.anonymous() || configurable(row))) {
      return withoutVariants();
    }
    if (variants.isEmpty() || !varied) {
      return plain();
    }
    String sku = renamed ? StringUtils.left(given, 64 - SUFFIX.length()) + SUFFIX : given;
    if (renamed) {
      warnings.add(
          "Some groups have a variant with the group's own SKU, so their configurables' SKUs end in "
              + SUFFIX
              + ". To choose other SKUs, set variants.sku.");
    }
    return configurable(sku, variants, axes);
  }

  /**
   * Whether a row with the group's own SKU is a variant like the others, and not the row of their
   * configurable.
   */
  private static boolean resembles(Member row, List<Member> others) {
    return !configurable(row)
        && row.item().values().containsKey("price")
        && others.stream()
            .flatMap(other -> other.share().choices().keySet().stream())
            .anyMatch(
                code -> !code.equals("manufacturer") && row.share().choices().containsKey(code));
  }

  private static boolean configurable(Member row) {
    return "configurable".equals(row.item().type());
  }

  /**
   * Of the attributes that are named, those count that any row has. With none named, those that
   * differ do.
   */
  private static Terms.Axes axes(List<Member> variants) {
    Map<String, Set<String>> labels = new TreeMap<>();
    variants.forEach(
        row ->
            row.share()
                .choices()
                .forEach(
                    (code, label) ->
                        labels
                            .computeIfAbsent(code, first -> new HashSet<>())
                            .add(Names.fold(label))));
    List<String> named =
        variants.stream().flatMap(row -> row.share().varyBy().stream()).distinct().toList();
    if (!named.isEmpty()) {
      return new Terms.Axes(named.stream().filter(labels::containsKey).toList(), List.of());
    }
    boolean several = variants.stream().map(Member::key).distinct().count() > 1;
    Map<Boolean, List<String>> differ =
        labels.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    code -> several && requireNonNull(labels.get(code)).size() > 1));
    return new Terms.Axes(requireNonNull(differ.get(true)), requireNonNull(differ.get(false)));
  }

  private Arrangement withoutVariants() {
    for (Member row : members) {
      ProductItem item = Loans.withParentsCells(row, given);
      items.put(
          row.id(),
          item.edit()
              .list(ProductList.VARIANTS, List.of())
              .terms(
                  item.meant()
                      .as(new Terms.Parent(new Terms.Axes(List.of(), List.of()), Set.of(), true)))
              .item());
      ofParent.add(row.id());
    }
    return new Arrangement(items, ofParent, List.of(), warnings);
  }

  private Arrangement plain() {
    List<Member> named = members.stream().filter(row -> !row.anonymous()).toList();
    String first = named.isEmpty() ? given : named.get(0).item().sku();
    boolean several = named.stream().map(Member::key).distinct().count() > 1;
    if (several) {
      warnings.add(
          "Some rows share a group, but no dropdown attribute tells them apart, so they were not made variants. Map the column that does, such as the size, to such an attribute.");
    }
    boolean pictured = false;
    for (Member row : members) {
      ProductItem item = Loans.withParentsCells(row, row.anonymous() ? first : row.item().sku());
      if (several && !item.sku().equals(first) && !row.item().values().containsKey("url_key")) {
        item = item.edit().withoutValues("url_key"::equals).item();
      }
      if (!pictured && row.share().forParent() != null) {
        item = Loans.withMainImage(item);
      }
      pictured |= !item.roles().isEmpty();
      items.put(row.id(), item);
      if (row.anonymous()) {
        ofParent.add(row.id());
      }
    }
    return new Arrangement(items, ofParent, List.of(), warnings);
  }

  private Arrangement configurable(String sku, List<Member> variants, Terms.Axes axes) {
    Set<Long> ids = variants.stream().map(Member::id).collect(toSet());
    List<Member> own = members.stream().filter(row -> !ids.contains(row.id())).toList();
    List<Member> sound = variants.stream().filter(Member::sound).toList();
    markVariants(sku, variants, axes);
    for (Member row : own) {
      items.put(row.id(), Loans.withParentsCells(row, sku));
      ofParent.add(row.id());
    }
    Map<String, Object> fields =
        axes.all().stream()
            .collect(toMap(code -> code, code -> "", (first, again) -> first, LinkedHashMap::new));
    List<ListEntry> links =
        sound.stream()
            .collect(
                toMap(
                    Member::key,
                    row -> new ListEntry(row.item().sku(), fields),
                    (first, again) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .toList();
    List<ProductItem> ownItems =
        own.stream().filter(Member::sound).map(row -> requireNonNull(items.get(row.id()))).toList();
    List<Loans.Lent> scopes = Loans.byScope(sku, sound, ownItems, axes.sure());
    Loans.Lent lent = scopes.get(0);
    Optional<Member> head =
        own.stream()
            .filter(
                row -> !row.anonymous() && Objects.equals(row.item().view(), lent.item().view()))
            .findFirst();
    ProductItem merged =
        head.map(row -> ProductMerge.of(lent.item(), requireNonNull(items.get(row.id()))))
            .orElse(lent.item());
    ProductItem parent =
        merged
            .edit()
            .type("configurable")
            .list(ProductList.VARIANTS, links)
            .terms(
                merged
                    .meant()
                    .as(
                        new Terms.Parent(
                            axes, lent.borrowed(), !whole || sound.size() < variants.size())))
            .item();
    head.ifPresent(row -> items.put(row.id(), parent));
    return new Arrangement(
        items,
        ofParent,
        Stream.concat(
                Stream.of(parent).filter(item -> head.isEmpty()),
                scopes.stream().skip(1).map(Loans.Lent::item))
            .toList(),
        warnings);
  }

  private void markVariants(String parent, List<Member> variants, Terms.Axes axes) {
    boolean lendsKey = Loans.sharedKey(variants).isPresent();
    Map<List<String>, Member> byValues = new HashMap<>();
    Map<String, Member> bySku = new HashMap<>();
    List<String> telling =
        !axes.sure().isEmpty()
            ? axes.sure()
            : axes.possible().stream()
                .filter(
                    code ->
                        Terms.Axes.USUAL.contains(code)
                            || variants.stream()
                                .allMatch(row -> row.share().choices().containsKey(code)))
                .toList();
    for (Member row : variants) {
      Map<String, String> choices = row.share().choices();
      List<String> values =
          telling.stream().map(code -> Names.fold(choices.getOrDefault(code, ""))).toList();
      boolean placed = row.sound() && !values.isEmpty() && !values.contains("");
      Member same = placed ? bySku.putIfAbsent(row.key(), row) : null;
      Member twin = placed ? byValues.putIfAbsent(values, row) : null;
      Optional<Terms.Problem> problem =
          axes.sure().stream()
              .filter(row.share().unknown()::containsKey)
              .findFirst()
              .map(code -> new Terms.Problem(code, requireNonNull(row.share().unknown().get(code))))
              .or(
                  () ->
                      Optional.ofNullable(same)
                          .filter(earlier -> twin == null || !twin.key().equals(earlier.key()))
                          .map(
                              earlier ->
                                  new Terms.Problem(
                                      "sku",
                                      RowFault.quote(row.item().sku())
                                          + " is also the SKU of the variant on line "
                                          + earlier.line()
                                          + ", which has other values. Give each variant a SKU of its own.")));
      String repeated =
          twin == null || twin.key().equals(row.key())
              ? null
              : RowFault.quote(twin.item().sku()) + " on line " + twin.line();
      items.put(
          row.id(),
          row.item()
              .edit()
              .terms(
                  row.item()
                      .meant()
                      .as(
                          new Terms.Variant(
                              parent, axes, repeated, problem.orElse(null), lendsKey)))
              .item());
    }
  }
}
