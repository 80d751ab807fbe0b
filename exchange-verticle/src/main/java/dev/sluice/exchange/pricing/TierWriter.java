package dev.sluice.exchange.pricing;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.compare.Tiers;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.group.MissingGroups;
import dev.sluice.exchange.rows.Baselines;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.UnitJob;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes tier prices. */
public final class TierWriter implements ItemWriter {

  @Override
  public String name() {
    return "advanced_pricing";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<TierItem>> units = Rows.of(batch, TierItem.class, outcomes);
    // A guard holds a new tier against the product's own price, and only a check meets guards.
    Parts parts =
        Parts.of(
            batch.checkOnly() ? Set.of("price") : Set.of(), Parts.Part.LISTED, Parts.Part.TIERS);
    List<TierJob> jobs =
        units.stream().map(rows -> new TierJob(rows, parts, batch, store)).toList();
    UnitJob.runAll(
        jobs,
        ProductReader.of(store)::read,
        ProductWays.forLists(store, outcomes::warn),
        batch.checkOnly());
    jobs.forEach(job -> job.finish(outcomes));
  }

  private static final class TierJob extends UnitJob<TierItem> {
    private final Batch batch;
    private final StoreSession store;
    private final Behaviour behaviour;
    private final StoreSchema.Sites sites;
    private final boolean writes;
    private final Map<String, String> marks;
    private final EditedTiers edited;

    TierJob(Rows<TierItem> rows, Parts parts, Batch batch, StoreSession store) {
      super(rows, new Query(rows.first().sku(), parts));
      this.behaviour = batch.options().behaviour();
      this.writes = !batch.checkOnly();
      this.sites = store.schema().sites();
      this.batch = batch;
      this.store = store;
      this.marks = new HashMap<>(rows.unit().marks());
      this.edited = new EditedTiers(new Baselines(marks, null, batch.options()), sites);
    }

    void finish(Outcomes outcomes) {
      rows.done();
      outcomes.mark(rows.unit(), marks);
    }

    @Override
    public void assume(ProductPlan plan) {
      if (writes) {
        edited.written(plan);
      }
    }

    @Override
    protected void admit(StoredProduct product) {
      rows.open().stream()
          .filter(row -> row.item().tier() == null && behaviour != Behaviour.DELETE)
          .forEach(row -> rows.skip(row, "The row gives no tier."));
      String sku = product.exists() ? product.sku() : rows.first().sku();
      rows.refuseLookalikes(sku, TierItem::sku);
      if (!product.exists()) {
        behaviour
            .skips(rows.unit(), false)
            .ifPresentOrElse(rows::skip, () -> rows.fail(Rows.noProduct(sku)));
      } else if (List.of("configurable", "grouped").contains(product.type())
          && behaviour != Behaviour.DELETE) {
        rows.fail(
            RowFault.value(
                "sku",
                sku,
                "is a "
                    + product.type()
                    + " product, which has no price of its own. Give the tiers of its parts."));
      } else if (behaviour == Behaviour.CREATE || behaviour == Behaviour.UPDATE) {
        Set<TierEdit.Slot> held = Tiers.bySlot(product).keySet();
        for (Rows.Row<TierItem> row : rows.open()) {
          TierItem.Tier tier = row.item().tier();
          behaviour
              .skips(
                  rows.unit(),
                  tier == null ? !held.isEmpty() : held.contains(TierEdit.Slot.of(tier)))
              .ifPresent(reason -> rows.skip(row, reason));
        }
      }
      MissingGroups.provide(
          batch,
          store,
          rows,
          "tier_price_customer_group",
          this::missingGroup,
          (item, group) -> new TierItem(item.sku(), requireNonNull(item.tier()).of(group.code())));
    }

    private Optional<String> missingGroup(TierItem item) {
      return Optional.ofNullable(item.tier())
          .map(TierItem.Tier::group)
          .filter(
              name ->
                  !name.equals(TierItem.ALL_GROUPS)
                      && store.schema().groups().stream()
                          .noneMatch(group -> group.name().equals(name)));
    }

    @Override
    protected List<Edit> edits(List<TierItem> items, StoredProduct product) {
      return edited.without(
          Tiers.compare(items, product, behaviour == Behaviour.REPLACE && rows.whole(), sites),
          product,
          rows);
    }

    @Override
    protected boolean gives(TierItem item, Change change) {
      TierItem.Tier tier = item.tier();
      return tier == null
          || requireNonNull(change.trace()).tie().equals(TierEdit.Slot.of(tier).tie());
    }
  }
}
