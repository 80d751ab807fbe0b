package example;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;

/** The rule {@code ean13}: adds the check digit to 12 digits, and checks that of 13. */
public final class Ean13 implements Rule {
  @Override
  public String name() {
    return "ean13";
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return (row, column) -> {
      if (row.hasValue(column)) {
        row.set(column, complete(column, row.text(column)));
      }
    };
  }

  private static String complete(String column, String code) {
    if (!code.matches("[0-9]{12,13}")) {
      throw RowFault.value(column, code, "is not an EAN of 12 or 13 digits.");
    }
    int sum = 0;
    for (int i = 0; i < 12; i++) {
      sum += (code.charAt(i) - '0') * (i % 2 == 0 ? 1 : 3);
    }
    String whole = code.substring(0, 12) + Math.floorMod(-sum, 10);
    if (!whole.startsWith(code)) {
      throw RowFault.value(column, code, "has a wrong check digit. Check it for a typo.");
    }
    return whole;
  }
}
