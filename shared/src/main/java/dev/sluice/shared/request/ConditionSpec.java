package dev.sluice.shared.request;

import java.util.List;

/** A test of one cell, which decides whether a rule applies to a row. */
public record ConditionSpec(String column, Operator operator, List<String> values) {
  /** Texts are compared without regard to letter case or stray spaces. */
  public enum Operator {
    EQUALS,
    NOT_EQUALS,
    IN,
    NOT_IN,
    CONTAINS,
    NOT_CONTAINS,
    STARTS_WITH,
    ENDS_WITH,
    EMPTY,
    NOT_EMPTY,
    GT,
    GTE,
    LT,
    LTE
  }
}
