package dev.sluice.shared.fault;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Fails one row. The import goes on. */
public final class RowFault extends RuntimeException {
  /** The row's {@code error_code}, in upper case. */
  public enum Code {
    BAD_ROW,
    BAD_VALUE,
    NOT_FOUND,
    DEPENDENCY,
    IMAGE,
    REFUSED,
    NOT_KEPT,
    NO_ANSWER,
    CONFLICT
  }

  private final Code code;
  private final String column;
  private final String problem;

  /** A fault in one column, or in the row as a whole if the column is empty. */
  public RowFault(Code code, String column, String problem) {
    super(problem, null, false, false);
    this.code = code;
    this.column = column;
    this.problem = problem;
  }

  /** Reads as: Line 14, color: "Purpel" is not an option. */
  public static RowFault value(String column, String value, String problem) {
    return new RowFault(Code.BAD_VALUE, column, quote(value) + " " + problem);
  }

  public static String quote(String value) {
    return '"' + StringUtils.abbreviate(value, 80) + '"';
  }

  /** Takes null for no value. */
  public static String shown(@Nullable String value) {
    return value == null ? "no value" : quote(value);
  }

  public String code() {
    return code.name().toLowerCase(Locale.ROOT);
  }

  public String column() {
    return column;
  }

  public String at(int line) {
    return "Line " + line + (column.isEmpty() ? "" : ", " + column) + ": " + problem;
  }
}
