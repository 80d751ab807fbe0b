package dev.sluice.gateway.fixes;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.sluice.gateway.ledger.Failures;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Secrets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What can be done for all rows of a cause. */
public enum Action {
  REPLACE,
  CREATE_OPTION,
  SKIP;

  private static final Set<String> OF_VALUES =
      Set.of("bad_value", "not_found", "dependency", "image");

  /** Only an attribute of the shop's own takes new options, and only its message tells how. */
  private static final Pattern CREATABLE =
      Pattern.compile("(?is) is not an option\\..*(new|missing) ?options");

  /**
   * What is wrong with a value in any row. Other faults depend on the row's other cells, or on its
   * product.
   */
  private static final Pattern ALWAYS_BAD =
      Pattern.compile(
          "\" (is not an? |is not in the table|is neither |is negative|is longer than|is too large|is a long number|can be read as|holds )|: no product has \"|: the cell is empty");

  /** Whether a rule may treat the cause's values alike in every row of a later file. */
  public static boolean general(Failures.Cause cause) {
    return cause.errorCode().equals("image") || ALWAYS_BAD.matcher(cause.example()).find();
  }

  /** An undo's rows have no cells, and a secret is never shown, so it cannot be named either. */
  public static List<Action> fitting(Failures.Cause cause, ImportStatus status) {
    boolean named =
        status.undoes() == null && OF_VALUES.contains(cause.errorCode()) && !shown(cause).isEmpty();
    return Arrays.stream(values())
        .filter(
            action ->
                switch (action) {
                  case REPLACE ->
                      named && cause.values().stream().anyMatch(one -> whole(one.value()));
                  case CREATE_OPTION -> named && CREATABLE.matcher(cause.example()).find();
                  case SKIP -> true;
                })
        .toList();
  }

  /** The values that may be shown. */
  public static List<Failures.Value> shown(Failures.Cause cause) {
    return cause.column() == null || Secrets.of(List.of(cause.column())).any()
        ? List.of()
        : cause.values();
  }

  /** Whether a message has all of a value. It cuts a long one short. */
  static boolean whole(String value) {
    return !value.contains("...") || RowFault.quote(value + ".").equals('"' + value + ".\"");
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
