package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A product's tier prices. */
public final class Tiers {
  private Tiers() {}

  /**
   * Takes rows in their order. One with no price removes its tier, and one with no tier removes
   * all.
   */
  public static List<Edit> compare(
      List<TierItem> rows, StoredProduct stored, boolean replace, StoreSchema.Sites sites) {
    Map<TierEdit.Slot, TierItem.Tier> held = bySlot(stored);
    Map<TierEdit.Slot, TierItem.Tier> wanted = new LinkedHashMap<>(replace ? Map.of() : held);
    for (TierItem row : rows) {
      TierItem.Tier tier = row.tier();
      if (tier == null) {
        wanted.keySet().removeAll(held.keySet());
      } else if (tier.price() == null) {
        wanted.remove(TierEdit.Slot.of(tier));
      } else {
        wanted.put(TierEdit.Slot.of(tier), tier);
      }
    }
    Set<TierEdit.Slot> slots = new LinkedHashSet<>(held.keySet());
    slots.addAll(wanted.keySet());
    List<Edit> edits = new ArrayList<>();
    for (TierEdit.Slot slot : slots) {
      if (!TierEdit.show(held.get(slot)).equals(TierEdit.show(wanted.get(slot)))) {
        edits.add(
            new TierEdit(
                held.get(slot),
                wanted.get(slot),
                website(slot.website(), sites),
                stored.values().get("price")));
      }
    }
    return edits;
  }

  public static Map<TierEdit.Slot, TierItem.Tier> bySlot(StoredProduct stored) {
    Map<TierEdit.Slot, TierItem.Tier> bySlot = new LinkedHashMap<>();
    stored.tiers().listed().forEach(tier -> bySlot.put(TierEdit.Slot.of(tier), tier));
    return bySlot;
  }

  public static String website(int id, StoreSchema.Sites sites) {
    return sites.websites().stream()
        .filter(site -> site.id() == id)
        .map(StoreSchema.Website::code)
        .findFirst()
        .orElse("all websites");
  }
}
