package dev.sluice.converter.values;

import static java.util.stream.Collectors.toMap;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads weights. One whose cell or row names a unit is converted to the store's. */
public final class Weights {
  public static final String UNIT_COLUMN = "weight_unit";

  private static final int DECIMALS = 4;
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h*(\\p{L}+)\\.?");
  private static final Map<String, BigDecimal> GRAMS =
      Stream.of(
              "0.001 mg",
              "1 g gr gram grams gramm grm г",
              "1000 kg kgs kgm kilo kilogram kilograms кг",
              "28.349523125 oz ounce ounces",
              "453.59237 lb lbs pound pounds")
          .map(line -> List.of(line.split(" ", -1)))
          .flatMap(
              words ->
                  words.stream().skip(1).map(unit -> Map.entry(unit, new BigDecimal(words.get(0)))))
          .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));

  private final ImportType.Header header;

  Weights(ImportType.Header header) {
    this.header = header;
  }

  BigDecimal read(Cells row, String column, String text) {
    Matcher given = WITH_UNIT.matcher(text);
    boolean own = given.matches();
    // An attribute of that name is the shop's own business.
    String unit =
        own
            ? given.group(2)
            : row.hasValue(UNIT_COLUMN)
                    && !header.schema().products().attributes().containsKey(UNIT_COLUMN)
                ? row.text(UNIT_COLUMN)
                : "";
    if (unit.isEmpty()) {
      return Amounts.PRICE.read(row, column, text);
    }
    BigDecimal grams = GRAMS.get(Names.fold(unit));
    BigDecimal stores = GRAMS.get(StringUtils.defaultString(header.schema().sites().weightUnit()));
    if (grams == null || stores == null) {
      throw RowFault.value(
          column,
          text,
          grams == null
              ? "is in "
                  + RowFault.quote(unit)
                  + ", which is no unit of weight. Use g, kg, oz or lb."
              : "names a unit, and the store does not tell its own. Give the number alone, in the store's unit.");
    }
    BigDecimal number = row.number(column, own ? given.group(1) : text);
    return Amounts.PRICE.checked(
        column, text, number.multiply(grams).divide(stores, DECIMALS, RoundingMode.HALF_UP));
  }
}
