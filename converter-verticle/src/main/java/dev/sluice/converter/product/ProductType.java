package dev.sluice.converter.product;

import dev.sluice.shared.extension.ImportType;
import java.util.List;
import java.util.Set;

/** Products, in the columns of Magento's own product files. */
public final class ProductType implements ImportType {
  @Override
  public String name() {
    return "product";
  }

  @Override
  public List<String> aliases() {
    return List.of("catalog_product");
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("sku");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("sku") ? 1 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    header.require("sku");
    return new ProductReader(header);
  }
}
