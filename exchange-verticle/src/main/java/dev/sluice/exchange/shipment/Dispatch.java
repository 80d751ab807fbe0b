package dev.sluice.exchange.shipment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.PostingWay;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Sends parcels to the store, so that none is shipped twice. */
record Dispatch(StoreSession store) {
  private static final Duration POLL = Duration.ofSeconds(1);

  /** Throws a Refusal. {@code landed} reads the store, and tells whether it has the parcel. */
  void send(Parcel parcel, BooleanSupplier landed) {
    try {
      if (guarded()) {
        byModule(parcel);
      } else {
        // Two shipments of one product at once leave its salable quantity too high. The module has
        // locks for that.
        String route = "V1/order/" + parcel.before().order().id() + "/ship";
        store.exclusively(
            () -> store.call(StoreCall.post(route, parcel.json(), StoreCall.Effect.ONCE)));
      }
    } catch (Refusal refusal) {
      if (!refusal.answered()) {
        awaitStray(landed);
      }
      throw refusal.mayPass() ? refusal : shortage(parcel).orElse(refusal);
    }
  }

  /**
   * Waits for a write that the store may still be working on. Magento's route cannot tell a repeat
   * from a second parcel. The module can, and needs no wait.
   */
  void awaitStray(BooleanSupplier landed) {
    Instant end = Instant.now().plus(store.patience());
    while (!guarded() && !landed.getAsBoolean() && Instant.now().isBefore(end)) {
      Threads.pause(POLL);
    }
  }

  private boolean guarded() {
    return ModuleRoutes.current(store).isPresent();
  }

  /** The module ships only if the order still has as many shipments as were read. */
  private void byModule(Parcel parcel) {
    ObjectNode body =
        parcel
            .json()
            .put("order_id", parcel.before().order().id())
            .put("shipments", parcel.before().shipments().size());
    JsonNode outcomes =
        ModuleRoutes.call(
            store::call,
            "shipments/write",
            Wire.object().set("shipments", Wire.array().add(body)),
            StoreCall.Effect.ONCE);
    PostingWay.refusal(new ModuleWrites.Result(outcomes.path(0), null))
        .ifPresent(
            refusal -> {
              throw refusal;
            });
  }

  /** Magento's refusal only points at its log, and this is the usual cause. */
  private Optional<Refusal> shortage(Parcel parcel) {
    if (parcel.source().isEmpty()) {
      return Optional.empty();
    }
    Map<String, BigDecimal> wanted = parcel.before().order().bySku(parcel.quantities());
    Map<String, StoredProduct> products =
        ProductReader.of(store)
            .read(Query.all(wanted.keySet(), Parts.of(Set.of(), Parts.Part.LEVELS)));
    return wanted.entrySet().stream()
        .flatMap(
            part ->
                Stream.ofNullable(products.get(Names.key(part.getKey())))
                    .filter(product -> !product.composite())
                    .map(
                        product ->
                            product
                                .stock()
                                .levels()
                                .getOrDefault(parcel.source(), Level.none(parcel.source()))
                                .quantity())
                    .filter(held -> held.compareTo(part.getValue()) < 0)
                    .map(
                        held ->
                            new Refusal(
                                Refusal.Kind.FINAL,
                                "the source "
                                    + parcel.source()
                                    + " holds "
                                    + Decimals.plain(held)
                                    + " of "
                                    + part.getKey()
                                    + ", and the shipment takes "
                                    + Decimals.plain(part.getValue())
                                    + ". Correct the stock, or name another source_code.")))
        .findFirst();
  }
}
