package dev.sluice.exchange.edits;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tier price. Null is none.
 *
 * @param website the code of the tier's website, or words for all
 * @param basePrice the product's own, which a guard holds a new tier against
 */
public record TierEdit(
    TierItem.@Nullable Tier from,
    TierItem.@Nullable Tier to,
    String website,
    @Nullable String basePrice)
    implements Edit {

  /** What tells a product's tiers apart. */
  public record Slot(int website, String group, String quantity) {
    public static Slot of(TierItem.Tier tier) {
      return new Slot(tier.website(), Names.fold(tier.group()), Decimals.plain(tier.quantity()));
    }

    /** As the tie of a change. */
    public String tie() {
      return website + " " + group + " " + quantity;
    }
  }

  /** Empty for no tier. */
  public static String show(TierItem.@Nullable Tier tier) {
    return tier == null || tier.price() == null
        ? ""
        : Decimals.plain(tier.price()) + (tier.discount() ? "%" : "");
  }

  /** The tier that is written, or else the one that goes. */
  public TierItem.Tier tier() {
    return requireNonNullElse(to, from);
  }

  public String field() {
    return "tier_price ("
        + website
        + ", "
        + tier().group()
        + ", from "
        + Slot.of(tier()).quantity()
        + ")";
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    TierItem.Tier tier = tier();
    Slot slot = Slot.of(tier);
    TierItem back =
        new TierItem(
            undo.sku(),
            requireNonNullElse(
                from,
                new TierItem.Tier(tier.website(), tier.group(), tier.quantity(), null, false)));
    return List.of(
        Change.of(field(), show(from), show(to))
            .traced(Trace.of(slot.tie(), show(from), show(to), back).against(basePrice)));
  }
}
