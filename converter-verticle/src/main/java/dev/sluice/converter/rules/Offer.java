package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Makes a price and a special price of two prices. Where they show no offer, the store's special
 * price is cleared.
 */
public final class Offer implements Rule {
  private static final String SPECIAL = "special_price";

  @Override
  public String name() {
    return "offer";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Make an offer of two prices",
            "Use it on price, and name one of the two columns. It makes a price and a special price, and clears the special price where there is no offer.",
            Kind.COLUMN.named("was", "Column with the former price"),
            Kind.COLUMN.named("sale", "Column with the sale price")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Optional<String> was = parameters.optionalText("was").map(Names::column);
    Optional<String> sale = parameters.optionalText("sale").map(Names::column);
    if (was.isPresent() == sale.isPresent()) {
      throw new BadParameter("was", "or \"sale\" must be given, and not both.");
    }
    String other = was.orElseGet(sale::get);
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        if (row.hasValue(SPECIAL) && !other.equals(SPECIAL)) {
          return;
        }
        if (!row.hasValue(column)) {
          if (sale.isPresent()) {
            row.copy(other, SPECIAL);
          }
          return;
        }
        int order =
            row.hasValue(other)
                ? row.number(other, row.text(other)).compareTo(row.number(column, row.text(column)))
                : 0;
        if (was.isPresent() && order > 0) {
          row.copy(column, SPECIAL);
          row.copy(other, column);
        } else if (sale.isPresent() && order < 0) {
          row.copy(other, SPECIAL);
        } else {
          row.set(SPECIAL, Cells.EMPTY_VALUE);
        }
      }

      @Override
      public List<String> reads(String column) {
        return List.of(column, other);
      }

      @Override
      public void reshape(Set<String> columns, String column) {
        columns.remove(other);
        columns.add(SPECIAL);
      }
    };
  }
}
