package dev.sluice.exchange.pricing;

import dev.sluice.exchange.compare.Tiers;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.rows.Baselines;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps the tiers of a product that staff have changed, added or removed, and notes those that the
 * store and the file agree on.
 */
final class EditedTiers {
  /** Noted once Sluice has seen a product's tiers. A tier that it has not seen was added since. */
  private static final String SEEN = "tiers";

  private final Baselines baselines;
  private final StoreSchema.Sites sites;
  private final Set<String> kept = new HashSet<>();
  private final Set<String> planned = new HashSet<>();
  private boolean decided;

  EditedTiers(Baselines baselines, StoreSchema.Sites sites) {
    this.baselines = baselines;
    this.sites = sites;
  }

  /**
   * The edits that are to be made. Only the first comparison tells what staff did, since a later
   * one shows this import's own writes.
   */
  List<Edit> without(List<Edit> edits, StoredProduct product, Rows<TierItem> unit) {
    boolean seen = baselines.knows(SEEN);
    Map<String, String> held = new HashMap<>();
    Tiers.bySlot(product).values().forEach(tier -> held.put(field(tier), TierEdit.show(tier)));
    Set<String> agreed = new HashSet<>(seen ? planned : held.keySet());
    unit.open().stream()
        .flatMap(row -> Stream.ofNullable(row.item().tier()))
        .forEach(tier -> agreed.add(field(tier)));
    List<Edit> due = new ArrayList<>();
    for (Edit edit : edits) {
      TierEdit tier = (TierEdit) edit;
      String field = field(tier.tier());
      String state = TierEdit.show(tier.from());
      if (!decided
          && baselines.keeps()
          && (baselines.knows(field) ? baselines.edited(field, state) : seen && !state.isEmpty())) {
        kept.add(field);
        baselines.keep(
            product.sku(),
            field,
            Change.of(tier.field(), state, TierEdit.show(tier.to())),
            unit,
            givers(unit, field));
      }
      agreed.remove(field);
      if (!kept.contains(field)) {
        due.add(edit);
        planned.add(field);
      }
    }
    decided = true;
    agreed.forEach(field -> baselines.agree(field, held.getOrDefault(field, "")));
    baselines.agree(SEEN, "");
    return due;
  }

  /** Takes a plan that the store's answer proves, and that is not read back. */
  void written(ProductPlan plan) {
    plan.all(TierEdit.class)
        .forEach(edit -> baselines.agree(field(edit.tier()), TierEdit.show(edit.to())));
  }

  private List<Rows.Row<TierItem>> givers(Rows<TierItem> unit, String field) {
    List<Rows.Row<TierItem>> own =
        unit.open().stream()
            .filter(row -> row.item().tier() != null && field(row.item().tier()).equals(field))
            .toList();
    return own.isEmpty() ? unit.open().subList(0, 1) : own;
  }

  /** In lower case, since the store and a file spell a group differently. */
  private String field(TierItem.Tier tier) {
    return new TierEdit(tier, null, Tiers.website(tier.website(), sites), null)
        .field()
        .toLowerCase(Locale.ROOT);
  }
}
