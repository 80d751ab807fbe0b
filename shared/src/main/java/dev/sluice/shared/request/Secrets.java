package dev.sluice.shared.request;

import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a source has passwords, their hashes or the like. No answer, message or file of failed rows
 * shows them.
 *
 * @param places in its header
 */
public record Secrets(List<Integer> places) {
  /** Stands where a secret was. */
  public static final String HIDDEN = "(hidden)";

  private static final Set<String> COLUMNS = Set.of("password_hash", "password", "rp_token");

  /**
   * Magento's hashes and PHP's, for a row whose cells have shifted. A message may have cut one
   * short.
   */
  private static final Pattern HASH =
      Pattern.compile(
          "\\p{XDigit}{32,}(?::[^\\s\",;]*|\\.{3})|\\$(?:2[aby]|argon2\\w*)\\$[^\\s\"]+");

  /** What parts the names of columns in a rule's parameters, also within a template. */
  private static final Pattern PARAMETER_PARTS = Pattern.compile("[\"{}]");

  /** For columns as they are once the mapping and rules have run. */
  public static Secrets of(List<String> columns) {
    return at(columns, COLUMNS::contains);
  }

  /**
   * For a source's header: a column is secret too if the mapping or a rule makes a secret of it.
   */
  public static Secrets of(List<String> header, ImportRequest request) {
    Set<String> names = new HashSet<>(COLUMNS);
    request
        .allRules()
        .filter(rule -> rule.applyTo().stream().map(Names::column).anyMatch(COLUMNS::contains))
        .flatMap(rule -> PARAMETER_PARTS.splitAsStream(rule.parameters().toString()))
        .forEach(name -> add(names, name));
    request.mapping().stream()
        .filter(entry -> names.contains(Names.column(entry.targetPath())))
        .flatMap(entry -> entry.sources().stream())
        .toList()
        .forEach(name -> add(names, name));
    return at(header, names::contains);
  }

  private static void add(Set<String> names, String name) {
    names.add(Names.column(name));
    names.add(Names.fieldPath(name));
  }

  private static Secrets at(List<String> header, Predicate<String> secret) {
    return new Secrets(
        IntStream.range(0, header.size())
            .filter(at -> !header.get(at).isBlank() && secret.test(Names.column(header.get(at))))
            .boxed()
            .toList());
  }

  public boolean any() {
    return !places.isEmpty();
  }

  public List<String> hidden(List<String> cells) {
    return !any()
        ? cells
        : IntStream.range(0, cells.size())
            .mapToObj(
                at ->
                    places.contains(at) && !cells.get(at).isEmpty()
                        ? HIDDEN
                        : hiddenIn(cells.get(at)))
            .toList();
  }

  public String hiddenIn(String text) {
    return any() ? HASH.matcher(text).replaceAll(HIDDEN) : text;
  }
}
