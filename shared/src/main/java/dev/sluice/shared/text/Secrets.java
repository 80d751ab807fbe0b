package dev.sluice.shared.text;

import dev.sluice.shared.request.MappingSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

  /** Magento's hashes, for a row whose cells have shifted. A message may have cut one short. */
  private static final Pattern HASH = Pattern.compile("\\p{XDigit}{32,}[^\\s\",;]*");

  public static Secrets of(List<String> header, List<MappingSpec> mapping) {
    Set<String> names = new HashSet<>(COLUMNS);
    mapping.stream()
        .filter(entry -> COLUMNS.contains(Names.column(entry.targetPath())))
        .map(MappingSpec::sourcePath)
        .filter(Objects::nonNull)
        .map(Names::column)
        .forEach(names::add);
    return new Secrets(
        IntStream.range(0, header.size())
            .filter(at -> names.contains(Names.column(header.get(at))))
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
