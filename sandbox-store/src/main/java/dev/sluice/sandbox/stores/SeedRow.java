package dev.sluice.sandbox.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A line of one of the tables that a new store starts from. Cells are split at {@code |}. */
public record SeedRow(List<String> cells) {
  public static List<SeedRow> load(Class<?> owner, String resource) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> new SeedRow(List.of(line.split("\\|"))))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public List<String> words(int column) {
    return text(column).isEmpty() ? List.of() : List.of(text(column).split(" "));
  }

  /** The values and labels of a cell such as {@code 1=Yes;0=No}, or of a shared list. */
  public List<Map.Entry<String, String>> pairs(int column) {
    return switch (text(column)) {
      case "" -> List.of();
      case "@yes-no" -> parse("1=Yes;0=No");
      case "@themes" -> parse("=-- Please Select --;1=Magento Blank;3=Magento Luma");
      case "@layouts" ->
          parse(
              "=No layout updates;empty=Empty;1column=1 column;2columns-left=2 columns with left bar;2columns-right=2 columns with right bar;3columns=3 columns;cms-full-width=Page -- Full Width;category-full-width=Category -- Full Width;product-full-width=Product -- Full Width");
      case "@countries" ->
          Stream.concat(parse("= ").stream(), Countries.names().entrySet().stream()).toList();
      default -> parse(text(column));
    };
  }

  private static List<Map.Entry<String, String>> parse(String pairs) {
    return Arrays.stream(pairs.split(";"))
        .map(pair -> pair.split("=", 2))
        .map(sides -> Map.entry(sides[0], sides[1]))
        .toList();
  }
}
