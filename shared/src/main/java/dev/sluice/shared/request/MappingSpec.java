package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a column another name, or a constant, and then runs its own rules on it.
 *
 * @param otherPaths tried in turn where the cell of {@code sourcePath} is blank
 * @param namePath gives the name of each value that {@code sourcePath} finds
 * @param optional whether the source may lack the column
 */
public record MappingSpec(
    @Nullable String sourcePath,
    String targetPath,
    @Nullable String targetValue,
    List<RuleSpec> rules,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> otherPaths,
    @Nullable String namePath,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean optional) {
  public MappingSpec {
    otherPaths = requireNonNullElse(otherPaths, List.of());
  }

  public MappingSpec(
      @Nullable String sourcePath,
      String targetPath,
      @Nullable String targetValue,
      List<RuleSpec> rules) {
    this(sourcePath, targetPath, targetValue, rules, List.of(), null, false);
  }

  /** The columns that it names, in their order. */
  public List<String> sources() {
    return Stream.concat(Stream.ofNullable(sourcePath), otherPaths.stream()).toList();
  }

  /** Whether it names a column, in any spelling. */
  public boolean reads(String column) {
    return sources().stream().map(Names::column).anyMatch(Names.column(column)::equals);
  }

  public boolean fills(String column) {
    return Names.column(targetPath).equals(Names.column(column));
  }
}
