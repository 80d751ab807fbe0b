package dev.sluice.converter;

import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import dev.sluice.shared.staging.StagingJob;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * Finds rows' products by another attribute than the SKU, and gives each row its product's SKU.
 *
 * @param column the attribute's
 * @param creates whether the import's type can create a product
 */
record Matching(
    String column, StagingJob job, boolean creates, Function<MatchWanted, Matches> store) {
  private static final String EMPTY =
      "the cell is empty, so the row finds no product. Give it a value.";

  void find(List<WorkingRow> all) {
    List<WorkingRow> rows =
        all.stream()
            .filter(row -> row.skipped() == null && !(value(row).isEmpty() && sku(row).isEmpty()))
            .toList();
    if (!rows.isEmpty()) {
      Iterator<Matches.Match> matches =
          store
              .apply(
                  new MatchWanted(
                      job.ref(),
                      job.request().options(),
                      rows.stream()
                          .map(row -> new MatchWanted.Sought(value(row), sku(row)))
                          .toList()))
              .rows()
              .iterator();
      rows.forEach(row -> settle(row, matches.next()));
    }
    // In a group of variants, a row with neither speaks of the group's product.
    if (job.request().options().supplied().variants() == null) {
      all.stream()
          .filter(row -> row.goesOn() && sku(row).isEmpty())
          .forEach(row -> row.fail(new RowFault(RowFault.Code.BAD_VALUE, column, EMPTY)));
    }
  }

  private void settle(WorkingRow row, Matches.Match match) {
    String value = value(row);
    String sku = sku(row);
    String held = match.held();
    Behaviour behaviour = job.request().options().behaviour();
    boolean adds = behaviour.creates();
    if (match.skus().size() == 1) {
      row.set("sku", match.skus().get(0));
      // The store keeps its own spelling of the value.
      row.set(column, "");
    } else if (match.skus().size() > 1) {
      refuse(
          row,
          RowFault.Code.CONFLICT,
          RowFault.quote(value)
              + " belongs to more than one product: "
              + String.join(", ", match.skus())
              + ". Give each a value of its own in the store.");
    } else if (Skus.shortened(value)) {
      refuse(
          row,
          RowFault.Code.BAD_VALUE,
          RowFault.quote(value)
              + " is a long number that a spreadsheet has shortened. Format the column as text, and enter the values again.");
    } else if (value.isEmpty() && StringUtils.isEmpty(held) && creates && (adds || hasParts(row))) {
      row.warn("Some rows have no " + column + ", and went by their SKU.");
    } else if (!adds) {
      row.set("sku", "");
      row.passOver(
          (value.isEmpty()
                  ? "The row has no " + column
                  : "No product has the " + column + " " + RowFault.quote(value))
              + ", and the behaviour is "
              + behaviour.name().toLowerCase(Locale.ROOT)
              + ".");
    } else if (value.isEmpty() && !creates) {
      refuse(row, RowFault.Code.BAD_VALUE, EMPTY);
    } else if (held != null) {
      refuse(
          row,
          RowFault.Code.CONFLICT,
          (value.isEmpty() ? "the cell is empty" : "no product has " + RowFault.quote(value))
              + ", and the row's SKU "
              + RowFault.quote(sku)
              + " is that of a product with "
              + (held.isEmpty() ? "no " + column : "the " + column + " " + RowFault.quote(held))
              + ". If they are the same product, give both the same "
              + column
              + ". If not, give the row another SKU.");
    } else if (!creates || sku.isEmpty()) {
      row.fail(
          new RowFault(
              RowFault.Code.NOT_FOUND,
              column,
              "no product has "
                  + RowFault.quote(value)
                  + ". "
                  + (creates ? "To create one, give the row a SKU. " : "")
                  + "To skip such rows, use the behaviour update."));
    } else if (match.claimant() != null) {
      refuse(
          row,
          RowFault.Code.CONFLICT,
          RowFault.quote(value)
              + " also stands in the row of the new product "
              + RowFault.quote(match.claimant())
              + ". Give each a value of its own.");
    }
  }

  /** Such a product has no barcode. */
  private static boolean hasParts(WorkingRow row) {
    return Strings.CI.equalsAny(row.text(ProductColumns.TYPE), "configurable", "grouped", "bundle");
  }

  /** The row loses its SKU, so that it does not count as one of that product's. */
  private void refuse(WorkingRow row, RowFault.Code code, String problem) {
    row.set("sku", "");
    row.fail(new RowFault(code, column, problem));
  }

  String value(WorkingRow row) {
    return row.hasValue(column) ? row.text(column) : "";
  }

  private static String sku(WorkingRow row) {
    return Skus.unmarked(row.text("sku"));
  }
}
