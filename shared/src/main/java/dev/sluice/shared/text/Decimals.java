package dev.sluice.shared.text;

import java.math.BigDecimal;
import java.util.Optional;

/** One spelling for a number. */
public final class Decimals {
  private Decimals() {}

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Empty unless the text is a plain number that is not negative, with a point or a comma. */
  public static Optional<BigDecimal> amount(String text) {
    return Optional.of(withPoint(text))
        .filter(number -> number.matches("\\d{1,15}(\\.\\d{1,15})?"))
        .map(BigDecimal::new);
  }

  /** A typed number with a point for its decimal comma, unless that could group thousands. */
  public static String withPoint(String text) {
    return text.matches("[-+]?\\d*,\\d+") && doubt(text).isEmpty() ? text.replace(',', '.') : text;
  }

  /** For a typed number such as 1,350, the words that follow its name in a refusal. */
  public static Optional<String> doubt(String text) {
    return text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")
        ? Optional.of(
            "is "
                + text
                + ", which can be read in two ways. Write "
                + plain(new BigDecimal(text.replace(',', '.')))
                + " or "
                + text.replace(",", "")
                + ".")
        : Optional.empty();
  }
}
