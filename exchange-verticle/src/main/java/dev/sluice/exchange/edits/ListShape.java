package dev.sluice.exchange.edits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.state.Entry;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The fields of the entries in one of a product's lists.
 *
 * @param keyField the field that tells entries apart
 * @param orderField numbered on for new entries that do not give it
 * @param fields the others that a file or an undo can set
 * @param defaults what a new entry needs and a file may leave out
 * @param children the shape of each entry's own list
 */
public record ListShape(
    String keyField,
    String orderField,
    List<String> fields,
    Map<String, Object> defaults,
    @Nullable ListShape children) {
  public static final Map<String, Object> FREE = Map.of("price", 0, "price_type", "fixed");

  private static final ListShape LINKS =
      new ListShape("linked_product_sku", "position", List.of("qty"), Map.of(), null);
  private static final ListShape OPTIONS =
      new ListShape(
          "title",
          "sort_order",
          List.of(
              "type",
              "is_require",
              "price",
              "price_type",
              "sku",
              "max_characters",
              "file_extension",
              "image_size_x",
              "image_size_y"),
          Map.of("is_require", false),
          new ListShape("title", "sort_order", List.of("price", "price_type", "sku"), FREE, null));
  private static final ListShape BUNDLE =
      new ListShape(
          "title",
          "position",
          List.of("type", "required"),
          Map.of("type", "select", "required", true),
          new ListShape(
              "sku",
              "position",
              List.of("qty", "is_default", "price", "price_type", "can_change_quantity"),
              Map.of(
                  "qty",
                  1,
                  "is_default",
                  false,
                  "price",
                  0,
                  "price_type",
                  1,
                  "can_change_quantity",
                  1),
              null));
  private static final ListShape DOWNLOADS =
      new ListShape(
          "title",
          "sort_order",
          List.of(
              "price",
              "is_shareable",
              "number_of_downloads",
              "link_type",
              "link_url",
              "link_file",
              "sample_type",
              "sample_url",
              "sample_file"),
          Map.of("is_shareable", 2, "price", 0, "number_of_downloads", 0),
          null);
  private static final ListShape SAMPLES =
      new ListShape(
          "title",
          "sort_order",
          List.of("sample_type", "sample_url", "sample_file"),
          Map.of(),
          null);
  private static final Pattern EXTENSION = Pattern.compile("[a-z0-9]+");
  private static final Pattern FILE = Pattern.compile("_file=.*?(?= \\w+=)");

  public static ListShape of(ProductList list) {
    return switch (list) {
      case ASSOCIATED, RELATED, CROSSSELL, UPSELL -> LINKS;
      case OPTIONS -> OPTIONS;
      case BUNDLE -> BUNDLE;
      case DOWNLOADS -> DOWNLOADS;
      case SAMPLES -> SAMPLES;
      case VARIANTS, VARIANT_LABELS ->
          throw new IllegalArgumentException("Variants are no list of entries");
    };
  }

  /** What tells an entry apart, whatever its spelling. */
  public String key(Entry entry) {
    return Names.fold(entry.text(keyField));
  }

  /** Of entries with one key, a file can speak only of the first. */
  public List<Entry> distinct(List<Entry> held) {
    Set<String> seen = new HashSet<>();
    return held.size() < 2 ? held : held.stream().filter(entry -> seen.add(key(entry))).toList();
  }

  /** A stored list, as the entries that would make it. A field that is null there clears. */
  public List<ListEntry> items(List<Entry> held) {
    return distinct(held).stream()
        .map(
            entry -> {
              Map<String, Object> values = new TreeMap<>();
              fields.forEach(field -> values.put(field, entry.fields().get(field)));
              values.put(orderField, entry.fields().get(orderField));
              return new ListEntry(
                  entry.text(keyField),
                  values,
                  children == null ? List.of() : children.items(entry.children()));
            })
        .toList();
  }

  /**
   * The list in words, with the fields that the file gives. Equal words mean that nothing changes.
   */
  public String show(List<Entry> entries, List<ListEntry> given) {
    if (entries.isEmpty()) {
      return "";
    }
    Map<String, List<ListEntry>> byKey =
        given.stream().collect(groupingBy(entry -> Names.fold(entry.key())));
    List<String> texts = new ArrayList<>();
    for (Entry entry : entries) {
      Set<String> named = new TreeSet<>();
      List<ListEntry> givenChildren = new ArrayList<>();
      for (ListEntry own : byKey.getOrDefault(key(entry), List.of())) {
        named.addAll(own.fields().keySet());
        givenChildren.addAll(own.children());
      }
      String values =
          named.stream()
              .map(field -> field + "=" + canonical(field, entry.text(field)))
              .collect(joining(" "));
      String inner = children == null ? "" : children.show(entry.children(), givenChildren);
      texts.add(
          entry.text(keyField)
              + (values.isEmpty() ? "" : " (" + values + ")")
              + (inner.isEmpty() ? "" : ": [" + inner + "]"));
    }
    Collections.sort(texts);
    return String.join(", ", texts);
  }

  /** The store leaves out some fields that are 0, and a save rewrites a list of file extensions. */
  public static String canonical(String field, String text) {
    return StringUtils.defaultIfEmpty(
        field.equals("file_extension")
            ? EXTENSION
                .matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .distinct()
                .collect(joining(", "))
            : text,
        "0");
  }

  /**
   * The same before a save as after it, although the store fills in a price's type and renames
   * files.
   */
  public String state(List<Entry> entries) {
    return Digests.of(
        FILE.matcher(show(entries, items(entries)).replace("price_type=fixed", "price_type=0"))
            .replaceAll("")
            .getBytes(UTF_8));
  }
}
