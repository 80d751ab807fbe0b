package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers that must fit one of the store's decimal columns, which would round them unasked. */
public enum Amounts {
  /** PHP carries numbers as floats, which hold 15 digits for certain. */
  PRICE(6, 12, false),
  /** An amount of an order. */
  SALE(4, 8, false),
  QUANTITY(4, 8, true),
  PERCENT(2, 3, false),
  WHOLE(0, 9, true),
  DECIMAL(6, 12, true);

  private static final MathContext FLOAT_DIGITS = new MathContext(14);

  private final int places;
  private final int digits;
  private final boolean signed;

  Amounts(int places, int digits, boolean signed) {
    this.places = places;
    this.digits = digits;
    this.signed = signed;
  }

  public BigDecimal read(Cells row, String column) {
    return read(row, column, row.required(column));
  }

  public BigDecimal read(Cells row, String column, String text) {
    return checked(column, text, row.number(column, text));
  }

  /** Takes the number that a text stands for. */
  BigDecimal checked(String column, String text, BigDecimal given) {
    // Spreadsheets export 19.99 as 19.990000000000002.
    BigDecimal number = given.round(FLOAT_DIGITS).stripTrailingZeros();
    if (number.signum() < 0 && !signed) {
      throw RowFault.value(column, text, "is negative. It must be 0 or more.");
    }
    if (number.precision() - number.scale() > digits) {
      throw RowFault.value(
          column,
          text,
          "is too large. The store keeps " + digits + " digits before the decimal point.");
    }
    if (number.scale() > places) {
      throw RowFault.value(
          column,
          text,
          places == 0
              ? "is not a whole number."
              : "has more than the "
                  + places
                  + " decimal places that the store keeps. Round it, or add the rule round.");
    }
    return number.setScale(Math.max(0, number.scale()), RoundingMode.UNNECESSARY);
  }
}
