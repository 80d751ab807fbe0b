package dev.sluice.converter.rows;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * A header as the nested fields that it was made of, for paths that pick entries by name: {@code
 * param[name=Colour]}. A number in a column's name is the place of an entry in its list, so a path
 * passes over it.
 */
final class FieldTree {
  private static final Pattern PICKING = Pattern.compile("\\*|\\[[^\\]]*=|\\[min\\(");
  private static final Pattern LOWEST = Pattern.compile("\\[min\\(([^)]*)\\)]");
  private static final Pattern STEP = Pattern.compile("([^./\\[\\]]+)((?:\\[[^\\]]*])*)");
  private static final Pattern TEST = Pattern.compile("\\[([^=\\]]*)=([^\\]]*)]");

  /** What an entry must pass to be picked. */
  interface Test {
    /** That of the cell that it looks at, or -1. */
    int slot();

    boolean passes(WorkingRow row);
  }

  /**
   * A cell that must hold one of some texts. Its slot is -1 where the header lacks it, so that it
   * is blank.
   */
  private record Holds(int slot, Pattern allowed) implements Test {
    @Override
    public boolean passes(WorkingRow row) {
      List<String> values = slot < 0 ? List.of() : row.valuesAt(slot);
      return values.isEmpty()
          ? allowed.matcher("").matches()
          : values.stream().anyMatch(value -> allowed.matcher(Names.fold(value)).matches());
    }
  }

  /** A cell whose number no other entry's is below. One with none counts as 0. */
  private record Lowest(int slot, List<At> entries, String field) implements Test {
    @Override
    public boolean passes(WorkingRow row) {
      double own = number(row, slot);
      return entries.stream()
          .noneMatch(
              other ->
                  other.tests.stream().allMatch(test -> test.passes(row))
                      && other.node.filled(row)
                      && number(row, other.node.at(field).slot) < own);
    }

    private static double number(WorkingRow row, int slot) {
      return slot < 0
          ? 0
          : NumberUtils.toDouble(String.join("", row.valuesAt(slot)).replace(',', '.'));
    }
  }

  /**
   * A cell that a path leads to, in the rows that pass its tests.
   *
   * @param entry the same for all fields of one entry
   */
  record Pick(int slot, List<Test> tests, String entry) {
    boolean holds(WorkingRow row) {
      return !row.valuesAt(slot).isEmpty() && tests.stream().allMatch(test -> test.passes(row));
    }
  }

  private record At(FieldTree node, String name, List<Test> tests, String entry) {}

  private final Map<String, FieldTree> fields = new LinkedHashMap<>();
  private final Map<Integer, FieldTree> later = new TreeMap<>();
  private int slot = -1;

  static FieldTree of(Map<String, Integer> slots) {
    FieldTree root = new FieldTree();
    slots.forEach(
        (column, slot) -> {
          FieldTree at = root;
          for (String name : StringUtils.split(column, '.')) {
            at =
                name.matches("\\d{1,6}")
                    ? at.later.computeIfAbsent(Integer.parseInt(name), first -> new FieldTree())
                    : at.fields.computeIfAbsent(name, first -> new FieldTree());
          }
          at.slot = slot;
        });
    return root;
  }

  static boolean picks(String path) {
    return PICKING.matcher(path).find();
  }

  /** In the order of the entries. */
  List<Pick> find(String path) {
    List<At> reached = List.of(new At(this, "", List.of(), ""));
    for (MatchResult step : STEP.matcher(path).results().toList()) {
      String name = name(step.group(1));
      List<At> from = reached;
      reached =
          (name.equals("*") || name.isEmpty()
                  ? from.stream()
                  : from.stream().flatMap(at -> descend(at, name)))
              .map(at -> tested(at, step.group(2)))
              .toList();
      for (MatchResult lowest : LOWEST.matcher(step.group(2)).results().toList()) {
        reached = lowest(reached, lowest.group(1));
      }
    }
    return reached.stream()
        .filter(at -> at.node.slot >= 0)
        .map(at -> new Pick(at.node.slot, at.tests, at.entry))
        .toList();
  }

  private static String name(String given) {
    return Names.column(StringUtils.stripStart(given.strip(), "$@"));
  }

  /**
   * An element that only wraps a list, as {@code features} does {@code feature}, has its entries'
   * columns itself.
   */
  private static Stream<At> descend(At at, String name) {
    Pattern pattern = wildcards(name);
    List<At> found = new ArrayList<>();
    at.node.fields.forEach(
        (field, node) -> {
          Matcher match = pattern.matcher(field);
          if (match.matches()) {
            node.entries(
                new At(
                    node,
                    field,
                    at.tests,
                    at.entry + (match.groupCount() > 0 ? "*" + match.group(1) : "")),
                found);
          }
        });
    if (found.isEmpty() && name.contains(":")) {
      return descend(at, StringUtils.substringAfter(name, ':'));
    }
    return found.isEmpty() && Names.wraps(at.name, name) ? Stream.of(at) : found.stream();
  }

  private void entries(At at, List<At> into) {
    into.add(at);
    later.forEach(
        (place, node) ->
            node.entries(new At(node, at.name, at.tests, at.entry + "." + place), into));
  }

  private static At tested(At at, String brackets) {
    List<Test> tests = new ArrayList<>(at.tests);
    for (MatchResult test : TEST.matcher(brackets).results().toList()) {

      String allowed =
          Arrays.stream(StringUtils.strip(test.group(2).strip(), "'\"").split("\\|", -1))
              .map(value -> wildcards(Names.fold(value)).pattern())
              .collect(joining("|"));
      tests.add(new Holds(at.node.at(test.group(1)).slot, Pattern.compile(allowed)));
    }
    return new At(at.node, at.name, tests, at.entry);
  }

  private static List<At> lowest(List<At> entries, String field) {
    return entries.stream()
        .map(
            at ->
                new At(
                    at.node,
                    at.name,
                    Stream.concat(
                            at.tests.stream(),
                            Stream.of(new Lowest(at.node.at(field).slot, entries, field)))
                        .toList(),
                    at.entry))
        .toList();
  }

  /** An empty tree where it has no such field. */
  private FieldTree at(String path) {
    FieldTree field = this;
    for (String name : StringUtils.split(path, "./")) {
      field =
          field.fields.getOrDefault(name(name.substring(name.indexOf(':') + 1)), new FieldTree());
    }
    return field;
  }

  private boolean filled(WorkingRow row) {
    return (slot >= 0 && !row.valuesAt(slot).isEmpty())
        || fields.values().stream().anyMatch(field -> field.filled(row));
  }

  /** Only the first star is a wildcard, which keeps a match quick whatever the text. */
  private static Pattern wildcards(String text) {
    return Pattern.compile(
        Arrays.stream(text.split("\\*", 2)).map(Pattern::quote).collect(joining("(.*)")));
  }
}
