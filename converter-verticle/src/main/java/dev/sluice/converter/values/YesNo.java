package dev.sluice.converter.values;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.Optional;
import java.util.Set;

/** Reads the ways of saying yes and no. */
public final class YesNo {
  private static final Set<String> YES =
      Set.of(
          "1",
          "yes",
          "y",
          "true",
          "on",
          "enabled",
          "in stock",
          "in_stock",
          "instock",
          "ja",
          "oui",
          "wahr",
          "vrai");
  private static final Set<String> NO =
      Set.of(
          "0",
          "no",
          "n",
          "false",
          "off",
          "disabled",
          "out of stock",
          "out_of_stock",
          "outofstock",
          "nein",
          "non",
          "falsch",
          "faux");

  private YesNo() {}

  public static Optional<Boolean> find(String text) {
    String word = Names.fold(text).replaceFirst("^([01])[.,]0+$", "$1");
    return YES.contains(word) || NO.contains(word)
        ? Optional.of(YES.contains(word))
        : Optional.empty();
  }

  public static boolean read(String column, String text) {
    return find(text)
        .orElseThrow(() -> RowFault.value(column, text, "is neither yes nor no. Write 1 or 0."));
  }
}
