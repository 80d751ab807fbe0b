package dev.sluice.shared.request;

import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked request to import. The ledger stores it as JSON, so its names must stay. */
public record ImportRequest(
    SourceSpec source,
    Format format,
    List<MappingSpec> mapping,
    List<RuleSpec> rules,
    ImportOptions options,
    @Nullable String callbackUrl) {

  public ImportRequest(
      SourceSpec source,
      Format format,
      List<MappingSpec> mapping,
      List<RuleSpec> rules,
      ImportOptions options) {
    this(source, format, mapping, rules, options, null);
  }

  /**
   * Whether a mapping, rules or the options for suppliers stand between the source's cells and the
   * store.
   */
  public boolean converts() {
    return reshapes() || options.supplier() != null;
  }

  /** Whether it has a mapping or rules. */
  public boolean reshapes() {
    return !mapping.isEmpty() || !rules.isEmpty();
  }

  public ImportRequest withSource(SourceSpec other) {
    return new ImportRequest(other, format, mapping, rules, options, callbackUrl);
  }

  public ImportRequest with(ImportOptions other) {
    return new ImportRequest(source, format, mapping, rules, other, callbackUrl);
  }

  /** The rules of its mapping's entries, and then its own. */
  public Stream<RuleSpec> allRules() {
    return Stream.concat(mapping.stream().flatMap(entry -> entry.rules().stream()), rules.stream());
  }

  /** The name that a column of the source has after the mapping. */
  public String mapped(String column) {
    return Names.column(
        mapping.stream().anyMatch(entry -> entry.fills(column))
            ? column
            : mapping.stream()
                .filter(entry -> entry.reads(column))
                .map(MappingSpec::targetPath)
                .findFirst()
                .orElse(column));
  }
}
