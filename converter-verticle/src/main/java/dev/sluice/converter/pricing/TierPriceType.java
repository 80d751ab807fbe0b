package dev.sluice.converter.pricing;

import dev.sluice.converter.values.Prices;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.request.Behaviour;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tier prices, as in Magento's advanced_pricing files. */
public final class TierPriceType implements ImportType {
  @Override
  public String name() {
    return "advanced_pricing";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("sku");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("sku") && columns.contains(TierReader.QUANTITY) ? 3 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    header.require("sku");
    if (header.options().behaviour() != Behaviour.DELETE) {
      header.require(TierReader.QUANTITY);
      header.require(TierReader.PRICE);
    }
    header.warnOfUnknown(
        Stream.of(List.of("sku"), TierReader.COLUMNS, Prices.CURRENCY_COLUMNS)
            .flatMap(List::stream)
            .toList());
    return new TierReader(header);
  }
}
