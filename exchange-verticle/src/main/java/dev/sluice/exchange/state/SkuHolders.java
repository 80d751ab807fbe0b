package dev.sluice.exchange.state;

import dev.sluice.shared.text.Names;
import java.util.Map;

/** The products that have the two SKUs of a rename. Either may be absent, and both may be one. */
public record SkuHolders(StoredProduct ofOld, StoredProduct ofNew) {
  /** Takes products by {@link Names#key}. */
  public static SkuHolders among(Map<String, StoredProduct> products, String from, String to) {
    return new SkuHolders(
        products.getOrDefault(Names.key(from), StoredProduct.ABSENT),
        products.getOrDefault(Names.key(to), StoredProduct.ABSENT));
  }

  /** The product that is meant, before or after its rename. */
  public StoredProduct product() {
    return ofOld.exists() ? ofOld : ofNew;
  }

  public boolean differ() {
    return ofOld.exists() && ofNew.exists() && ofOld.id() != ofNew.id();
  }
}
