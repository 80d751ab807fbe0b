package dev.sluice.converter.customer;

import static dev.sluice.shared.item.CustomerGroupItem.CODE;
import static dev.sluice.shared.item.CustomerGroupItem.TAX_CLASS;
import static java.util.stream.Collectors.toSet;

import dev.sluice.converter.values.GroupNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.CustomerGroupItem;
import dev.sluice.shared.text.FailedRows;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Customer groups. */
public final class GroupType implements ImportType {
  private static final String[] NAME = {CODE, "customer_group_code", "customer_group"};

  @Override
  public String name() {
    return "customer_group";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("customer_group_code");
  }

  /** Many suppliers call their SKUs code, so that column tells nothing beside others. */
  @Override
  public int likelihood(Set<String> columns) {
    Set<String> own = columns.stream().filter(column -> !FailedRows.added(column)).collect(toSet());
    return Arrays.stream(NAME).anyMatch(name -> own.equals(Set.of(name, TAX_CLASS))) ? 3 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    String code = header.require(NAME);
    header.warnOfUnknown(List.of(code, TAX_CLASS));
    return new ItemReader() {
      @Override
      public String key(Cells row) {
        return row.text(code);
      }

      @Override
      public CustomerGroupItem read(Cells row) {
        return new CustomerGroupItem(
            GroupNames.checked(code, row.required(code)),
            row.hasValue(TAX_CLASS) ? row.text(TAX_CLASS) : null,
            false);
      }
    };
  }
}
