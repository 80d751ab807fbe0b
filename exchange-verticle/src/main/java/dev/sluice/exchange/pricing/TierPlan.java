package dev.sluice.exchange.pricing;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tiers that one SKU has, and those that it should end up with. */
final class TierPlan {
  /** What tells a SKU's tiers apart. */
  record Slot(int website, String group, String quantity) {
    static Slot of(TierItem.Tier tier) {
      return new Slot(tier.website(), Names.fold(tier.group()), Decimals.plain(tier.quantity()));
    }
  }

  final Rows<TierItem> rows;
  final String sku;
  private final Map<Slot, TierItem.Tier> wanted;
  private final Map<Slot, List<Rows.Row<TierItem>>> owners = new HashMap<>();
  private final Map<Slot, Change> changes = new HashMap<>();
  private Map<Slot, TierItem.Tier> held;

  TierPlan(
      Rows<TierItem> rows,
      String sku,
      List<TierItem.Tier> stored,
      Behaviour behaviour,
      StoreSchema.Sites sites,
      @Nullable String basePrice) {
    this.rows = rows;
    this.sku = sku;
    this.held = bySlot(stored);
    this.wanted =
        behaviour == Behaviour.REPLACE && rows.whole() ? new LinkedHashMap<>() : bySlot(stored);
    rows.open().forEach(row -> take(row, behaviour));
    Stream.concat(held.keySet().stream(), wanted.keySet().stream())
        .distinct()
        .filter(slot -> !show(held.get(slot)).equals(show(wanted.get(slot))))
        .forEach(
            slot -> {
              TierItem.Tier tier = requireNonNullElse(wanted.get(slot), held.get(slot));
              String website =
                  sites.websites().stream()
                      .filter(site -> site.id() == slot.website())
                      .map(StoreSchema.Website::code)
                      .findFirst()
                      .orElse("all websites");
              Change change =
                  Change.of(
                          "tier_price ("
                              + website
                              + ", "
                              + tier.group()
                              + ", from "
                              + slot.quantity()
                              + ")",
                          show(held.get(slot)),
                          show(wanted.get(slot)))
                      .traced(
                          Trace.of(
                                  slot.website() + " " + slot.group() + " " + slot.quantity(),
                                  show(held.get(slot)),
                                  show(wanted.get(slot)),
                                  new TierItem(
                                      sku,
                                      held.getOrDefault(
                                          slot,
                                          new TierItem.Tier(
                                              tier.website(),
                                              tier.group(),
                                              tier.quantity(),
                                              null,
                                              false))))
                              .against(basePrice));
              changes.put(slot, change);
              owners.getOrDefault(slot, rows.open()).forEach(row -> rows.intend(row, change));
            });
  }

  private void take(Rows.Row<TierItem> row, Behaviour behaviour) {
    TierItem.Tier tier = row.item().tier();
    List<Slot> slots = tier == null ? List.copyOf(held.keySet()) : List.of(Slot.of(tier));
    for (Slot slot : slots) {
      Optional<String> skipped = behaviour.skips(rows.unit(), held.containsKey(slot));
      if (skipped.isPresent()) {
        rows.skip(row, skipped.get());
        return;
      }
      owners.computeIfAbsent(slot, first -> new ArrayList<>()).add(row);
      if (tier == null || tier.price() == null) {
        wanted.remove(slot);
      } else {
        wanted.put(slot, tier);
      }
    }
  }

  void nowHolds(List<TierItem.Tier> stored) {
    held = bySlot(stored);
  }

  List<TierItem.Tier> missing() {
    return wanted.entrySet().stream()
        .filter(entry -> !show(entry.getValue()).equals(show(held.get(entry.getKey()))))
        .map(Map.Entry::getValue)
        .toList();
  }

  List<TierItem.Tier> surplus() {
    return held.entrySet().stream()
        .filter(entry -> !wanted.containsKey(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The store rejects a website's tier beside the same one for all websites, and the reverse. */
  boolean blocks(TierItem.Tier surplus) {
    Slot old = Slot.of(surplus);
    return wanted.keySet().stream()
        .anyMatch(
            slot ->
                slot.group().equals(old.group())
                    && slot.quantity().equals(old.quantity())
                    && (slot.website() == 0 || old.website() == 0));
  }

  /** Fails the tier's rows. From then on nothing is removed that no row names. */
  void fail(TierItem.Tier tier, Refusal refusal) {
    Slot slot = Slot.of(tier);
    for (Rows.Row<TierItem> row : owners.getOrDefault(slot, rows.open())) {
      Optional.ofNullable(changes.get(slot))
          .filter(change -> !refusal.mayPass())
          .ifPresent(change -> rows.missed(row, change));
      rows.fail(row, refusal.toRowFault("tier_price"));
    }
    wanted.remove(slot);
    held.forEach(
        (other, old) -> {
          if (other.equals(slot) || !owners.containsKey(other)) {
            wanted.put(other, old);
          }
        });
  }

  private static String show(TierItem.@Nullable Tier tier) {
    return tier == null || tier.price() == null
        ? ""
        : Decimals.plain(tier.price()) + (tier.discount() ? "%" : "");
  }

  private static Map<Slot, TierItem.Tier> bySlot(List<TierItem.Tier> tiers) {
    Map<Slot, TierItem.Tier> bySlot = new LinkedHashMap<>();
    tiers.forEach(tier -> bySlot.put(Slot.of(tier), tier));
    return bySlot;
  }
}
