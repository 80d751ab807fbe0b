package dev.sluice.shared.request;

import java.util.List;

/** A checked request to import. The ledger stores it as JSON, so its names must stay. */
public record ImportRequest(
    SourceSpec source,
    Format format,
    List<MappingSpec> mapping,
    List<RuleSpec> rules,
    ImportOptions options) {
  public ImportRequest withSource(SourceSpec other) {
    return new ImportRequest(other, format, mapping, rules, options);
  }

  public ImportRequest with(ImportOptions other) {
    return new ImportRequest(source, format, mapping, rules, other);
  }
}
