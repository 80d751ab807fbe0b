package dev.sluice.gateway.fixes;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.Retries;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.WholeUnits;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how to fix a cause's rows, by trying rules on one of them. A value is replaced where it
 * offends: after the rules that made it, and before a rule that could not read it.
 */
public final class Remedies {
  /**
   * A way to fix some rows.
   *
   * @param remember what a profile needs to do the same; null if it cannot
   */
  public record Remedy(Mend mend, @Nullable ObjectNode remember) {}

  private final ImportRequest request;
  private final String column;
  private final Trial trial;
  private final List<String> targets;

  /** Takes the request with its type resolved, one of the rows, and that type's column aliases. */
  public Remedies(
      Bus bus,
      ImportRequest request,
      Retries.Waiting sample,
      String column,
      Map<String, String> aliases) {
    this.request = request;
    this.column = column;
    this.trial = new Trial(bus, request, sample);
    // Rules know a column by the name that it has before the import type renames it.
    List<String> known =
        Stream.concat(
                sample.header().stream().map(request::mapped),
                request.mapping().stream().map(entry -> Names.column(entry.targetPath())))
            .toList();
    this.targets =
        Stream.of(
                known.stream()
                    .filter(
                        name ->
                            column.equals(aliases.get(name))
                                || ProductColumns.of(name).equals(column)),
                Stream.of(column),
                known.stream().filter(FixRules.PAIRS::equals))
            .flatMap(names -> names)
            .distinct()
            .toList();
  }

  /** Empty if no rule reaches the value. */
  public Optional<Remedy> replace(String value, String with) {
    for (String target : targets) {
      for (RuleSpec rule : FixRules.replacing(target, column, value, with)) {
        for (int place : places(target)) {
          Mend mend = new Mend(rule, place, null);
          Optional<Trial.Result> result =
              trial.with(mend).filter(other -> !other.equals(trial.plain));
          if (result.isPresent()) {
            return Optional.of(
                new Remedy(
                    mend,
                    !value.isEmpty() && lasting(List.of(value))
                        ? appended(rule, result.get()::equals).orElse(null)
                        : null));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** With no label, any in the column. Empty if that does not help the row. */
  public Optional<Remedy> createOption(@Nullable String label) {
    Map<String, List<String>> labels = Map.of(column, Stream.ofNullable(label).toList());
    ObjectNode remember = Wire.object();
    remember
        .putObject("import")
        .set(
            "createOptions",
            Wire.JSON.valueToTree(request.options().creating(labels).createOptions()));
    Mend mend = new Mend(null, 0, labels);
    return trial
        .with(mend)
        .filter(result -> result.status() != RowStatus.FAILED || !result.equals(trial.plain))
        .map(result -> new Remedy(mend, remember));
  }

  /**
   * What a profile needs to skip the rows with some values. Where units must be whole it cannot: a
   * row that a rule skips no longer holds back the others.
   */
  public Optional<ObjectNode> skip(List<String> values) {
    if (WholeUnits.neededBy(request.options())
        || !lasting(values)
        || (values.size() > 1 && values.contains(""))) {
      return Optional.empty();
    }
    return targets.stream()
        .flatMap(
            target ->
                appended(
                    FixRules.skipping(target, values),
                    result -> result.status() == RowStatus.SKIPPED)
                    .stream())
        .filter(remembered -> keyIsKnownBy(remembered.at("/convertingRules/0/sort").asInt()))
        .findFirst();
  }

  /** A row that is skipped before a rule has made its SKU would count as missing from its feed. */
  private boolean keyIsKnownBy(int sort) {
    String key = requireNonNullElse(request.options().supplied().matchBy(), "sku");
    return request.rules().stream().noneMatch(rule -> rule.sort() > sort && mentions(rule, key));
  }

  /**
   * A blank cell that only the store found fault with, as for a new product, means "keep the value"
   * in other rows. A rule could not tell the two apart.
   */
  private boolean lasting(List<String> values) {
    return values.stream().allMatch(Action::whole)
        && (!values.contains("") || trial.plain.status() == RowStatus.FAILED);
  }

  /** After all rules, and then before each that may read the column, the last first. */
  private List<Integer> places(String target) {
    List<RuleSpec> rules = Mend.inOrder(request);
    return IntStream.iterate(rules.size(), place -> place >= 0, place -> place - 1)
        .filter(place -> place == rules.size() || mentions(rules.get(place), target))
        .boxed()
        .toList();
  }

  private boolean mentions(RuleSpec rule, String target) {
    String text = Names.column(Wire.toJson(rule));
    return text.contains(target)
        || request.mapping().stream()
            .filter(entry -> entry.fills(target))
            .flatMap(entry -> entry.sources().stream())
            .map(Names::column)
            .anyMatch(text::contains);
  }

  /** The rule as one to append to the request's own, with the latest sort that gives a result. */
  private Optional<ObjectNode> appended(RuleSpec rule, Predicate<Trial.Result> wanted) {
    List<Integer> sorts =
        request.rules().stream().map(RuleSpec::sort).sorted(Comparator.reverseOrder()).toList();
    int all = Mend.inOrder(request).size();
    return Stream.concat(
            Stream.of(sorts.stream().reduce(0, Math::max)),
            sorts.stream().filter(sort -> sort > Integer.MIN_VALUE).map(sort -> sort - 1))
        .distinct()
        .filter(
            sort ->
                trial
                    .with(
                        new Mend(
                            rule,
                            all - (int) sorts.stream().filter(later -> later > sort).count(),
                            null))
                    .filter(wanted)
                    .isPresent())
        .findFirst()
        .map(
            sort ->
                Wire.object().set("convertingRules", Wire.array().add(FixRules.json(rule, sort))));
  }
}
