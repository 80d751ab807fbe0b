package dev.sluice.converter.customer;

import dev.sluice.shared.extension.ImportType;
import java.util.Map;
import java.util.Set;

/** Customers, in the columns of Magento's own customer files. */
public final class CustomerType implements ImportType {

  @Override
  public String name() {
    return "customer";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("email");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("email") && !columns.contains("sku") ? 2 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    AccountCells account = new AccountCells(header);
    return new CustomerReader(
        header,
        header.require("email"),
        account.columns(),
        (row, owner) -> account.read(row, owner, Map.of()));
  }
}
