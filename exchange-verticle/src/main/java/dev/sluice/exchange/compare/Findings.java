package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a comparison found.
 *
 * @param ignored the values that the store works out, or that do not apply to the product
 * @param marks what the ledger should keep of files that the store was found to hold
 * @param awaitsLinks whether some links wait for products whose rows are still to come
 */
public record Findings(
    List<Edit> edits,
    List<String> warnings,
    List<String> ignored,
    Map<String, String> marks,
    boolean awaitsLinks) {
  public static final Findings NONE = of(List.of());

  static Findings of(List<? extends Edit> edits) {
    return new Findings(List.copyOf(edits), List.of(), List.of(), Map.of(), false);
  }

  static Findings of(Edit edit) {
    return of(List.of(edit));
  }

  static Findings warning(String text) {
    return new Findings(List.of(), List.of(text), List.of(), Map.of(), false);
  }

  static Findings ignoring(String code) {
    return new Findings(List.of(), List.of(), List.of(code), Map.of(), false);
  }

  static Findings marking(Map<String, String> marks) {
    return new Findings(List.of(), List.of(), List.of(), marks, false);
  }

  static Findings linksLater() {
    return new Findings(List.of(), List.of(), List.of(), Map.of(), true);
  }

  Findings and(Findings more) {
    if (more.equals(NONE) || equals(NONE)) {
      return equals(NONE) ? more : this;
    }
    Map<String, String> all = new HashMap<>(marks);
    all.putAll(more.marks);
    return new Findings(
        both(edits, more.edits),
        both(warnings, more.warnings),
        both(ignored, more.ignored),
        all,
        awaitsLinks || more.awaitsLinks);
  }

  private static <T> List<T> both(List<T> first, List<T> then) {
    if (first.isEmpty() || then.isEmpty()) {
      return first.isEmpty() ? then : first;
    }
    List<T> all = new ArrayList<>(first);
    all.addAll(then);
    return all;
  }
}
