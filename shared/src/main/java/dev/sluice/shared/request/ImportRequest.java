package dev.sluice.shared.request;

import java.util.List;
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

  /** Whether a mapping or rules stand between the source's cells and the store. */
  public boolean converts() {
    return !mapping.isEmpty() || !rules.isEmpty();
  }

  public ImportRequest withSource(SourceSpec other) {
    return new ImportRequest(other, format, mapping, rules, options, callbackUrl);
  }

  public ImportRequest with(ImportOptions other) {
    return new ImportRequest(source, format, mapping, rules, other, callbackUrl);
  }
}
