package dev.sluice.converter.customer;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a row of customers or of addresses: whose it is, and a column for each attribute. */
final class CustomerReader implements ImportType.ItemReader {
  static final String ADDRESS_ID = "_entity_id";
  private static final String WEBSITE = "_website";
  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s,;<>]+@[^@\\s,;<>.]+(\\.[^@\\s,;<>.]+)+");

  private final String emailColumn;
  private final SiteNames sites;
  private final AttributeValues reader;
  private final List<Attribute> attributes;
  private final BiConsumer<Cells, Map<String, String>> special;

  /** The attributes that are apart, and the other columns, are left to {@code special}. */
  CustomerReader(
      ImportType.Header header,
      String emailColumn,
      Map<String, Attribute> all,
      Set<String> apart,
      List<String> otherColumns,
      BiConsumer<Cells, Map<String, String>> special) {
    this.emailColumn = emailColumn;
    this.sites = new SiteNames(header.schema().sites());
    this.reader = new AttributeValues(header.format().listSeparator());
    this.attributes =
        all.values().stream()
            .filter(
                attribute ->
                    !apart.contains(attribute.code())
                        && header.columns().contains(attribute.code()))
            .toList();
    this.special = special;
    header.warnOfUnknown(
        Stream.of(List.of(emailColumn, WEBSITE), all.keySet(), apart, otherColumns)
            .flatMap(Collection::stream)
            .toList());
  }

  @Override
  public String key(Cells row) {
    return row.text(emailColumn);
  }

  @Override
  public CustomerItem read(Cells row) {
    String email = AttributeValues.within255(emailColumn, row.required(emailColumn));
    if (!EMAIL.matcher(email).matches()) {
      throw RowFault.value(emailColumn, email, "is not an e-mail address.");
    }
    Map<String, String> values = reader.readAll(attributes, row);
    // The store trims these, which is no change.
    values.replaceAll((code, value) -> Names.trim(value));
    special.accept(row, values);
    return new CustomerItem(
        email,
        row.hasValue(WEBSITE) ? sites.website(WEBSITE, row.text(WEBSITE)).id() : null,
        row.hasValue(ADDRESS_ID) ? Amounts.WHOLE.read(row, ADDRESS_ID).intValueExact() : null,
        values);
  }
}
