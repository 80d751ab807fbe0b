package dev.sluice.converter.rules;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.CurrencySigns;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Prices;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Converts prices to the store's currency by a rate. One that names another currency than the
 * rule's is left for another rule.
 */
public final class ConvertCurrency implements Rule {
  @Override
  public String name() {
    return "convert_currency";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Convert a currency",
            "Converts prices to the store's currency. The rate is what one unit is worth in the store's currency: a number, or a column in braces.",
            Kind.TEXT.named("from", "From currency").needed().suchAs("EUR"),
            Kind.NUMBER.named("rate", "Rate").needed().suchAs("1.08"),
            Kind.NUMBER.named("decimals", "Decimals").suchAs("2")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String from = parameters.text("from").strip().toUpperCase(Locale.ROOT);
    Operand rate = Operand.read(parameters, "rate");
    int decimals = parameters.optionalWhole("decimals", 0, 6).orElse(2);
    if (!from.matches("[A-Z]{3}")) {
      throw new BadParameter("from", "must be the code of a currency, such as EUR.");
    }
    if (!rate.given() || (rate.constant() != null && rate.constant().signum() <= 0)) {
      throw new BadParameter(
          "rate", "must be above 0: what one " + from + " is worth in the store's currency.");
    }
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        if (row.hasValue(column)
            && !row.converted(column)
            && signs(row, column).allMatch(sign -> CurrencySigns.fits(sign, from))) {
          BigDecimal worth =
              rate.in(row)
                  .filter(number -> number.signum() > 0)
                  .orElseThrow(
                      () ->
                          new RowFault(
                              RowFault.Code.BAD_VALUE,
                              requireNonNull(rate.column()),
                              "the rate must be above 0."));
          row.convert(
              column,
              row.number(column, row.text(column))
                  .multiply(worth)
                  .setScale(decimals, RoundingMode.HALF_UP));
        }
      }

      @Override
      public List<String> reads(String column) {
        return Operand.columns(column, List.of(rate));
      }
    };
  }

  private static Stream<String> signs(Cells row, String column) {
    return Stream.of(
            Numbers.currencySigns(row.text(column)).stream(),
            row.formerSigns(column).stream(),
            Prices.CURRENCY_COLUMNS.stream().filter(row::hasValue).map(row::text))
        .flatMap(signs -> signs);
  }
}
