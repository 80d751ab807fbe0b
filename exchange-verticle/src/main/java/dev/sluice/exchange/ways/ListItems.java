package dev.sluice.exchange.ways;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.state.Level;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.TierItem;

/** The items of Magento's list routes, without their SKU. */
final class ListItems {
  private ListItems() {}

  static ObjectNode level(LevelEdit edit) {
    return level(requireNonNullElse(edit.to(), Level.none(edit.source())));
  }

  static ObjectNode level(Level level) {
    return Wire.object()
        .put("source_code", level.source())
        .put("quantity", level.quantity())
        .put("status", level.inStock() ? 1 : 0);
  }

  static ObjectNode tier(TierItem.Tier tier) {
    return Wire.object()
        .put("website_id", tier.website())
        .put("customer_group", tier.group())
        .put("quantity", tier.quantity())
        .put("price", tier.price())
        .put("price_type", tier.discount() ? "discount" : "fixed");
  }
}
