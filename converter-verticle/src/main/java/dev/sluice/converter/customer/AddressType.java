package dev.sluice.converter.customer;

import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.CustomerItem;
import java.util.Set;

/** Customers' addresses, in the columns of Magento's own address files. */
public final class AddressType implements ImportType {

  @Override
  public String name() {
    return "customer_address";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("_email", "email");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("_email") || (columns.contains("email") && columns.contains("street"))
        ? 3
        : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    AddressCells address = new AddressCells(header, "");
    return new CustomerReader(
        header,
        header.require("_email", "email"),
        address.columns(),
        (row, owner) ->
            new CustomerItem(owner.email(), owner.website(), address.id(row), address.read(row)));
  }
}
