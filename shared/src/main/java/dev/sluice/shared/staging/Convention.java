package dev.sluice.shared.staging;

/** A way to write numbers or dates, where the text alone may not tell. */
public enum Convention {
  DECIMAL_POINT("with a decimal point", "decimalSeparator"),
  DECIMAL_COMMA("with a decimal comma", "decimalSeparator"),
  DAY_FIRST("with the day first", "dateFormat"),
  MONTH_FIRST("with the month first", "dateFormat");

  private final String words;
  private final String option;

  Convention(String words, String option) {
    this.words = words;
    this.option = option;
  }

  public String words() {
    return words;
  }

  /** The key of {@code format} that settles it. Rival conventions share theirs. */
  public String option() {
    return option;
  }
}
