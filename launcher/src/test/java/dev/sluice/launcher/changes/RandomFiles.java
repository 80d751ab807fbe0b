package dev.sluice.launcher.changes;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.text.CsvLines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Files over a small range of SKUs, so that their rows meet. Some rows are bad. */
final class RandomFiles {
  private static final int SIMPLES = 8;
  private static final List<String> COLORS = List.of("Black", "Blue", "Red", "Fresh one");

  private final Random random;
  private final String prefix;

  RandomFiles(long seed, String prefix) {
    this.random = new Random(seed);
    this.prefix = prefix;
  }

  /** With {@code whole}, each row can make its product. */
  String products(boolean whole) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 0; i < SIMPLES; i++) {
      if (random.nextInt(5) == 0) {
        continue;
      }
      Map<String, String> row = named("S" + i, whole);
      if (whole || random.nextInt(4) > 0) {
        row.put("price", pick("5", "10", "12.5"));
      }
      maybe(row, "special_price", "3", "4.5", Cells.EMPTY_VALUE);
      maybe(row, "qty", "0", "3", "7", whole ? "9" : "many");
      maybe(row, "min_cart_qty", "2", "3", Cells.EMPTY_VALUE);
      maybe(row, "product_online", "1", "2");
      maybe(row, "size", "S", "M", Cells.EMPTY_VALUE);
      maybe(row, "base_image", prefix + "a.jpg", prefix + "b.jpg");
      maybe(
          row,
          "additional_images",
          prefix + "c.jpg",
          prefix + "a.jpg," + prefix + "d.jpg",
          Cells.EMPTY_VALUE);
      if (i < COLORS.size()) {
        row.put("color", COLORS.get(i));
      } else {
        maybe(
            row,
            "custom_options",
            "name=Wrap,type=drop_down,option_title=Gold,price=1",
            "name=Wrap,type=drop_down,option_title=Red,price=2|name=Note,type=field,price=3,sku=N",
            Cells.EMPTY_VALUE);
        maybe(row, "related_skus", simple(4), simple(4) + "," + simple(4), Cells.EMPTY_VALUE);
      }
      rows.add(row);
      if (random.nextInt(3) == 0) {
        rows.add(
            Map.of(
                "sku",
                row.get("sku"),
                "store_view_code",
                "de",
                pick("description", "meta_title"),
                pick("Eins", "Zwei", Cells.EMPTY_VALUE)));
      }
    }
    composite(
        rows,
        "C",
        "configurable_variations",
        IntStream.range(0, COLORS.size())
            .filter(i -> i == 1 || random.nextBoolean())
            .mapToObj(i -> "sku=" + prefix + "S" + i + ",color=" + COLORS.get(i))
            .collect(joining("|")));
    composite(rows, "G", "associated_skus", simple(SIMPLES) + "=" + pick("1", "2"));
    composite(
        rows,
        "B",
        "bundle_values",
        "name="
            + pick("Base", "Extra")
            + ",type=select,required=1,sku="
            + simple(SIMPLES)
            + ",default_qty="
            + pick("1", "2"));
    Collections.shuffle(rows, random);
    return csv(rows);
  }

  String tiers() {
    return rows(
        () ->
            Map.of(
                "tier_price_customer_group",
                pick("ALL GROUPS", "General"),
                "tier_price_qty",
                pick("2", "5"),
                "tier_price",
                pick("1", "2.5", "10%")));
  }

  String stock() {
    return rows(() -> Map.of("quantity", pick("0", "2", "8"), "status", pick("", "0", "1")));
  }

  /**
   * Products go with all that are made of them or link to them, since those lists would not come
   * back.
   */
  String deletes() {
    return csv(
        Stream.concat(
                Stream.of("C", "G", "B"),
                IntStream.range(0, SIMPLES)
                    .filter(i -> i >= 4 || random.nextBoolean())
                    .mapToObj(i -> "S" + i))
            .map(name -> Map.of("sku", prefix + name))
            .toList());
  }

  private String rows(Supplier<Map<String, String>> cells) {
    return csv(
        IntStream.range(0, 8)
            .mapToObj(
                i -> {
                  Map<String, String> row = new TreeMap<>(cells.get());
                  row.put("sku", simple(SIMPLES));
                  return row;
                })
            .toList());
  }

  private void composite(List<Map<String, String>> rows, String name, String column, String parts) {
    if (random.nextInt(4) > 0) {
      Map<String, String> row = named(name, true);
      row.put(column, parts);
      rows.add(row);
    }
  }

  private Map<String, String> named(String name, boolean surely) {
    Map<String, String> row = new HashMap<>(Map.of("sku", prefix + name));
    if (surely || random.nextBoolean()) {
      row.put("name", prefix + name + pick(" old", " new"));
    }
    maybe(row, "description", "One", "Two", Cells.EMPTY_VALUE);
    maybe(row, "url_key", prefix + name + "-x", prefix + name + "-y");
    maybe(row, "product_websites", "base", "base,eu");
    maybe(
        row,
        "categories",
        "Default Category/Tools",
        "Default Category/" + prefix + "/Deep,default category/Toys",
        Cells.EMPTY_VALUE);
    return row;
  }

  private String simple(int among) {
    return prefix + "S" + random.nextInt(among);
  }

  private void maybe(Map<String, String> row, String column, String... cells) {
    if (random.nextInt(3) == 0) {
      row.put(column, pick(cells));
    }
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String csv(List<Map<String, String>> rows) {
    List<String> header =
        rows.stream().flatMap(row -> row.keySet().stream()).distinct().sorted().toList();
    return CsvLines.of(CSVFormat.RFC4180, header)
        + rows.stream()
            .map(
                row ->
                    CsvLines.of(
                        CSVFormat.RFC4180,
                        header.stream().map(column -> row.getOrDefault(column, "")).toList()))
            .collect(joining());
  }
}
