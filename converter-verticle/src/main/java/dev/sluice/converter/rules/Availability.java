package dev.sluice.converter.rules;

import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;
import java.util.Set;

/**
 * Lets a product be bought that is in stock with no quantity. Magento sells none of a product whose
 * stock it counts, until it has some.
 */
public final class Availability implements Rule {
  private static final String MANAGED = "manage_stock";

  @Override
  public String name() {
    return "availability";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Sell without a quantity",
            "Use it on is_in_stock. A product that is in stock with no quantity can then be bought, since its stock is no longer managed."));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        if (row.hasValue(MANAGED) || !(row.hasValue(column) || row.hasValue("qty"))) {
          return;
        }
        boolean uncounted = !row.hasValue("qty") && YesNo.read(column, row.text(column));
        row.set(MANAGED, row.hasValue("qty") ? Cells.EMPTY_VALUE : uncounted ? "0" : "1");
        if (uncounted) {
          row.warn(
              "Some products are in stock with no quantity, so their stock is not managed. It is again once a file says that they are out of stock, or gives a quantity.");
        }
      }

      @Override
      public void reshape(Set<String> columns, String column) {
        columns.add(MANAGED);
      }
    };
  }
}
