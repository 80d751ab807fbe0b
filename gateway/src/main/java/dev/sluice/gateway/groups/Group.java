package dev.sluice.gateway.groups;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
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

  private static final String WEIGHT = "weight";

  private final List<Member> all;

  /** The rows that could be read. */
  private final List<Member> members;

  private final boolean whole;
  private final Setting setting;
  private final String given;
  private final Map<Long, ProductItem> items = new LinkedHashMap<>();
  private final Set<Long> ofParent = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  private Group(List<Member> all, Setting setting) {
    this.all = all;
    this.members = all.stream().filter(row -> row.state() != Member.State.UNREAD).toList();
    this.whole = setting.whole() && members.size() == all.size();
    this.setting = setting;
    this.given = members.get(0).share().parent();
  }

  /** Takes the rows in file order, of which at least one could be read. */
  public static Arrangement arrange(List<Member> rows, Setting setting) {
    return new Group(rows, setting).arrange();
  }

  private Arrangement arrange() {
    String key = Names.key(given);
    List<Member> others =
        members.stream().filter(row -> !row.anonymous() && !row.key().equals(key)).toList();
    boolean renamed =
        setting.known().test(key + SUFFIX)
            || members.stream().anyMatch(row -> row.key().equals(key) && resembles(row, others));
    List<Member> variants =
        members.stream()
            .filter(
                row ->
                    !row.anonymous() && !configurable(row) && (renamed || !row.key().equals(key)))
            .toList();
    Terms.Axes axes = axes(variants);
    boolean varied =
        !axes.sure().isEmpty()
            || !Collections.disjoint(axes.possible(), Terms.Axes.USUAL)
            || renamed
            || setting.known().test(key);
    members.stream().filter(Group::configurable).forEach(row -> warnOfSeveral(row, axes));
    // Where no variant could be read, what the other rows say of the configurable waits for them.
    if (variants.isEmpty()
        && !whole
        && members.stream().allMatch(row -> row.anonymous() || configurable(row))) {
      return withoutVariants();
    }
    if (variants.isEmpty() || !varied) {
      return plain();
    }
    if (renamed || setting.taken()) {
      warnings.add(
          "Some groups have the SKU of another product in the file, so their configurables' SKUs end in "
              + SUFFIX
              + ". To choose other SKUs, set variants.sku.");
      return configurable(StringUtils.left(given, 64 - SUFFIX.length()) + SUFFIX, variants, axes);
    }
    return configurable(given, variants, axes);
  }

  /**
   * A configurable's own row may list the values of its variants. Any other list has no place in a
   * dropdown.
   */
  private void warnOfSeveral(Member row, Terms.Axes axes) {
    row.share().unknown().keySet().stream()
        .filter(code -> !axes.all().contains(code))
        .forEach(
            code ->
                warnings.add(
                    "Some configurables have values of "
                        + code
                        + " that were ignored, since that dropdown cannot hold them, and their variants do not differ by it."));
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
    List<Member> speaking =
        all.stream()
            .filter(row -> row.state() == Member.State.UNREAD || ids.contains(row.id()))
            .toList();
    markVariants(sku, variants, axes);
    for (Member row : own) {
      items.put(row.id(), Loans.ofOwnRow(row, sku, speaking));
      ofParent.add(row.id());
    }
    lendWeight(own, variants);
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
    List<Loans.Lent> scopes = Loans.byScope(sku, sound, speaking, ownItems, axes.sure());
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

  /** Magento ships a variant by its own weight. */
  private void lendWeight(List<Member> own, List<Member> variants) {
    String weight =
        own.stream()
            .map(row -> row.item().values().getOrDefault(WEIGHT, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("");
    for (Member row : variants) {
      ProductItem item = requireNonNull(items.get(row.id()));
      if (!weight.isEmpty()
          && item.view() == null
          && !item.values().containsKey(WEIGHT)
          && requireNonNullElse(item.type(), "simple").equals("simple")) {
        items.put(row.id(), item.edit().value(WEIGHT, weight).item());
      }
    }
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
