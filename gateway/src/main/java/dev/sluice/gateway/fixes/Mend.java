package dev.sluice.gateway.fixes;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a fix adds to the request for some rows. Their cells stay as they came, so the mapping and
 * every rule work on them exactly once. The ledger stores it, so its names must stay.
 *
 * @param place how many of the request's rules run before this one, those of the mapping first
 * @param createOptions as the request's key of that name
 */
public record Mend(
    @Nullable RuleSpec rule, int place, @Nullable Map<String, List<String>> createOptions) {
  /** Takes mends as JSON, in the order in which they were made. */
  public static ImportRequest onto(ImportRequest request, List<String> stored) {
    List<Mend> mends = stored.stream().map(json -> Wire.fromJson(json, Mend.class)).toList();
    ImportOptions options = request.options();
    for (Mend mend : mends) {
      options = options.creating(mend.createOptions());
    }
    if (mends.stream().allMatch(mend -> mend.rule() == null)) {
      return request.with(options);
    }
    List<MappingSpec> mapping = new ArrayList<>();
    int first = 0;
    for (MappingSpec entry : request.mapping()) {
      mapping.add(
          new MappingSpec(
              entry.sourcePath(),
              entry.targetPath(),
              entry.targetValue(),
              woven(entry.rules(), first, first + entry.rules().size(), mends),
              entry.otherPaths(),
              entry.namePath(),
              entry.optional()));
      first += entry.rules().size();
    }
    return new ImportRequest(
        request.source(),
        request.format(),
        mapping,
        woven(request.rules(), first, first + request.rules().size() + 1, mends),
        options,
        request.callbackUrl());
  }

  /** A request's rules in the order in which they run. */
  static List<RuleSpec> inOrder(ImportRequest request) {
    return Stream.concat(
            request.mapping().stream().map(MappingSpec::rules), Stream.of(request.rules()))
        .flatMap(rules -> sorted(rules).stream())
        .toList();
  }

  /** Some rules, with the mends whose places lie from {@code first} to before {@code end}. */
  private static List<RuleSpec> woven(List<RuleSpec> rules, int first, int end, List<Mend> mends) {
    Iterator<RuleSpec> own = sorted(rules).iterator();
    List<RuleSpec> all = new ArrayList<>();
    for (int place = first; place < end; place++) {
      for (Mend mend : mends) {
        if (mend.rule() != null && mend.place() == place) {
          all.add(mend.rule());
        }
      }
      if (own.hasNext()) {
        all.add(own.next());
      }
    }
    return all.stream().map(rule -> rule.sortedAt(0)).toList();
  }

  private static List<RuleSpec> sorted(List<RuleSpec> rules) {
    return rules.stream().sorted(comparingInt(RuleSpec::sort)).toList();
  }
}
