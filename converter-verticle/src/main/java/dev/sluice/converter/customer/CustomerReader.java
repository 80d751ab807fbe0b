package dev.sluice.converter.customer;

import dev.sluice.converter.values.Emails;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.CustomerItem;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whose a row of customers or addresses is, and leaves the rest to its type. */
final class CustomerReader implements ImportType.ItemReader {
  private static final String WEBSITE = "_website";
  private static final int LONGEST_EMAIL = 255;

  /** The website is null where the row names none. */
  record Owner(String email, @Nullable Integer website) {}

  private final String emailColumn;
  private final SiteNames sites;
  private final BiFunction<Cells, Owner, CustomerItem> rest;

  /** Takes the columns that {@code rest} knows. */
  CustomerReader(
      ImportType.Header header,
      String emailColumn,
      List<String> columns,
      BiFunction<Cells, Owner, CustomerItem> rest) {
    this.emailColumn = emailColumn;
    this.sites = new SiteNames(header.schema().sites());
    this.rest = rest;
    header.warnOfUnknown(Stream.concat(Stream.of(emailColumn, WEBSITE), columns.stream()).toList());
  }

  @Override
  public String key(Cells row) {
    return row.text(emailColumn);
  }

  @Override
  public CustomerItem read(Cells row) {
    String email = Emails.read(row, emailColumn, LONGEST_EMAIL);
    return rest.apply(
        row, new Owner(email, row.hasValue(WEBSITE) ? website(row.text(WEBSITE)) : null));
  }

  private Integer website(String name) {
    return name.equalsIgnoreCase("admin")
        ? CustomerItem.ADMIN_WEBSITE
        : sites.website(WEBSITE, name).id();
  }
}
