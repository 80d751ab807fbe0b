package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import java.util.regex.Pattern;

/** Checks e-mail addresses. */
public final class Emails {
  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s,;<>]+@[^@\\s,;<>.]+(\\.[^@\\s,;<>.]+)+");

  private Emails() {}

  public static String read(Cells row, String column, int longest) {
    String email = AttributeValues.within(longest, column, row.required(column));
    if (!EMAIL.matcher(email).matches()) {
      throw RowFault.value(column, email, "is not an e-mail address.");
    }
    return email;
  }
}
