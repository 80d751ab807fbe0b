package dev.sluice.converter.customer;

import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.CustomerItem;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Customers with their addresses, as in Magento's single file of both. A row with nothing of a
 * customer is another address of the one above.
 */
public final class CompositeType implements ImportType {
  @Override
  public String name() {
    return "customer_composite";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("email");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("email")
            && columns.stream()
                .anyMatch(
                    column -> !carriesDown(column) && !AddressCells.DEFAULTS.containsKey(column))
        ? 4
        : 0;
  }

  @Override
  public boolean carriesDown(String column) {
    return !column.startsWith(CustomerItem.ADDRESS_PREFIX);
  }

  @Override
  public ItemReader reader(Header header) {
    AccountCells account = new AccountCells(header);
    AddressCells address = new AddressCells(header, CustomerItem.ADDRESS_PREFIX);
    return new CustomerReader(
        header,
        header.require("email"),
        Stream.concat(account.columns().stream(), address.columns().stream()).toList(),
        (row, owner) -> account.read(row, owner, address.read(row)));
  }
}
