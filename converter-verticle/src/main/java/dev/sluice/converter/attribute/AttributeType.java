package dev.sluice.converter.attribute;

import dev.sluice.shared.extension.ImportType;
import java.util.List;
import java.util.Set;

/** Product attributes, with their options and the sets that they are in. */
public final class AttributeType implements ImportType {
  @Override
  public String name() {
    return "attribute";
  }

  @Override
  public List<String> aliases() {
    return List.of("product_attribute");
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("attribute_code", "code");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return !columns.contains("sku") && columns.contains("attribute_code") ? 2 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    return new AttributeReader(header);
  }
}
