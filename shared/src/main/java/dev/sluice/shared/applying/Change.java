package dev.sluice.shared.applying;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.shared.bus.Wire;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One value that a row changes, in a user's words. Null is no value.
 *
 * @param view the store view's code, or null for a default value
 * @param trace null where the words say it all
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Change(
    String field,
    @Nullable String from,
    @Nullable String to,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String view,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Trace trace) {

  private static final Set<String> NAMES =
      Set.of(
          "sku",
          "path",
          "email",
          "attribute_code",
          "customer_group_code",
          "increment_id",
          "order_increment_id",
          "request_path");

  public Change(String field, @Nullable String from, @Nullable String to) {
    this(field, from, to, null, null);
  }

  /** A row's changes travel and are stored as JSON, which most of their way need not read. */
  public static String write(List<Change> changes) {
    return Wire.toJson(changes);
  }

  public static List<Change> read(@Nullable String json) {
    return json == null ? List.of() : List.of(Wire.fromJson(json, Change[].class));
  }

  /**
   * The same, without the copy of a product that is kept ahead of a deletion which then did not
   * come.
   */
  public static List<Change> made(@Nullable String json) {
    return read(json).stream()
        .filter(change -> !change.names() || !Objects.equals(change.from, change.to))
        .toList();
  }

  /** Takes empty text for no value. */
  public static Change of(String field, String from, String to) {
    return new Change(field, from.isEmpty() ? null : from, to.isEmpty() ? null : to);
  }

  /**
   * Of two changes of one value, the first knows where it came from, and the second where it went.
   */
  public static List<Change> merge(List<Change> first, List<Change> then) {
    if (first.isEmpty() || then.isEmpty()) {
      return first.isEmpty() ? then : first;
    }
    Map<String, Change> merged = new LinkedHashMap<>();
    Stream.concat(first.stream(), then.stream())
        .forEach(
            change ->
                merged.merge(
                    change.id(), change, (old, next) -> old.endingAt(next.to(), next.after())));
    return List.copyOf(merged.values());
  }

  public Change traced(Trace other) {
    return new Change(field, from, to, view, other);
  }

  public Change in(@Nullable String otherView) {
    return otherView == null ? this : new Change(field, from, to, otherView, trace);
  }

  public Change endingAt(@Nullable String shown, String exact) {
    return new Change(
        field,
        from,
        shown,
        view,
        trace == null
            ? null
            : new Trace(trace.tie(), trace.before(), exact, trace.undo(), trace.basis()));
  }

  /** The state that it leaves, as a change that goes nowhere. */
  public Change settled() {
    return new Change(
        field, to, to, view, trace == null ? null : Trace.of(trace.tie(), after(), after()));
  }

  /** Whether it is of what names a thing, and so that thing's creation or deletion. */
  public boolean names() {
    return NAMES.contains(field);
  }

  /** Tells a unit's changes apart. */
  public String id() {
    return tie() + "/" + field;
  }

  /** Changes with one tie stand and fall together, as a quantity and its stock status do. */
  public String tie() {
    return requireNonNullElse(view, "") + "/" + (trace == null || loose() ? field : trace.tie());
  }

  /** Whether the value may move by itself, so that it is not compared. */
  public boolean loose() {
    return trace != null && trace.tie().isEmpty();
  }

  public String before() {
    return trace != null ? trace.before() : requireNonNullElse(from, "");
  }

  public String after() {
    return trace != null ? trace.after() : requireNonNullElse(to, "");
  }

  /** The field, with its store view. */
  public String label() {
    return view == null ? field : field + " (" + view + ")";
  }
}
