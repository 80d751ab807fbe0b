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

/**
 * A header as the nested fields that it was made of, for paths that pick entries by name: {@code
 * param[name=Colour]}. A number in a column's name is the place of an entry in its list, so a path
 * passes over it.
 */
final class FieldTree {
  private static final Pattern PICKING = Pattern.compile("\\*|\\[[^\\]]*=");
  private static final Pattern STEP = Pattern.compile("([^./\\[\\]]+)((?:\\[[^\\]]*])*)");
  private static final Pattern TEST = Pattern.compile("\\[([^=\\]]*)=([^\\]]*)]");

  /**
   * A cell that must hold one of some texts. Its slot is -1 where the header lacks it, so that it
   * is blank.
   */
  record Test(int slot, Pattern allowed) {
    boolean passes(WorkingRow row) {
      List<String> values = slot < 0 ? List.of() : row.valuesAt(slot);
      return values.isEmpty()
          ? allowed.matcher("").matches()
          : values.stream().anyMatch(value -> allowed.matcher(Names.fold(value)).matches());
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
      FieldTree field = at.node;
      for (String name : StringUtils.split(test.group(1), "./")) {
        field =
            field.fields.getOrDefault(name(name.substring(name.indexOf(':') + 1)), new FieldTree());
      }
      String allowed =
          Arrays.stream(StringUtils.strip(test.group(2).strip(), "'\"").split("\\|", -1))
              .map(value -> wildcards(Names.fold(value)).pattern())
              .collect(joining("|"));
      tests.add(new Test(field.slot, Pattern.compile(allowed)));
    }
    return new At(at.node, at.name, tests, at.entry);
  }

  /** Only the first star is a wildcard, which keeps a match quick whatever the text. */
  private static Pattern wildcards(String text) {
    return Pattern.compile(
        Arrays.stream(text.split("\\*", 2)).map(Pattern::quote).collect(joining("(.*)")));
  }
}
