package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.engine.CommerceImport;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.exchange.engine.EngineWrites;
import dev.sluice.exchange.rows.Attempts;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends drafts to the store: through the module if it takes them, and else one save each. */
final class ProductSaves {
  private static final Logger LOG = LoggerFactory.getLogger(ProductSaves.class);

  private final StoreSession store;

  private final StoreSchema.@Nullable View view;

  ProductSaves(StoreSession store, StoreSchema.@Nullable View view) {
    this.store = store;

    this.view = view;
  }

  /** Returns the scopes that were sent, and are now to be read back. */
  List<Scope> send(List<Draft> drafts) {
    if (drafts.isEmpty()) {
      return List.of();
    }
    Attempts.pause(drafts.stream().map(draft -> draft.scope.attempts).toList());
    Map<Draft, StoreSession.SaveResult> results = new HashMap<>();
    if (view == null) {
      List<Draft> untried = drafts.stream().filter(draft -> !draft.scope.triedEngine).toList();
      results.putAll(Engine.of(store).isPresent() ? byModule(untried) : byCommerce(untried));
    }
    drafts.forEach(draft -> draft.byEngine = results.containsKey(draft));
    results.putAll(oneByOne(drafts.stream().filter(draft -> !draft.byEngine).toList()));
    List<Scope> sent = new ArrayList<>();
    for (Draft draft : drafts) {
      Scope scope = draft.scope;
      StoreSession.SaveResult result = requireNonNull(results.get(draft));
      if (result.halted()) {
        scope.product.rows.postpone(scope.product.written);
      } else {
        scope.sent = draft;
        scope.result = result;
        scope.product.written = true;
        sent.add(scope);
      }
    }
    return sent;
  }

  /**
   * What the module declines is left out. A save then gives the same result or refusal as with no
   * module.
   */
  private Map<Draft, StoreSession.SaveResult> byModule(List<Draft> drafts) {
    List<EngineWrites.Result> answers =
        new EngineWrites(store, "products").send(drafts, ProductSaves::product);
    Map<Draft, StoreSession.SaveResult> results = new HashMap<>();
    for (int i = 0; i < drafts.size(); i++) {
      drafts.get(i).scope.triedEngine = true;
      if (answers.get(i).declined() == null) {
        results.put(drafts.get(i), new StoreSession.SaveResult(false, answers.get(i).refusal()));
      } else {
        LOG.debug(
            "The module left {} to a save: {}", drafts.get(i).sku(), answers.get(i).declined());
      }
    }
    return results;
  }

  private Map<Draft, StoreSession.SaveResult> byCommerce(List<Draft> drafts) {
    Map<Draft, Map<String, String>> rows = new LinkedHashMap<>();
    drafts.forEach(
        draft -> ImporterRow.of(draft, store.schema()).ifPresent(row -> rows.put(draft, row)));
    Optional<CommerceImport> route = rows.isEmpty() ? Optional.empty() : CommerceImport.of(store);
    if (route.isEmpty()) {
      return Map.of();
    }
    route.get().add("catalog_product", List.copyOf(rows.values()));
    rows.keySet().forEach(draft -> draft.scope.triedEngine = true);
    return rows.keySet().stream()
        .collect(
            Collectors.toMap(draft -> draft, draft -> new StoreSession.SaveResult(false, null)));
  }

  private Map<Draft, StoreSession.SaveResult> oneByOne(List<Draft> drafts) {
    CarriedStock carried = new CarriedStock(store, drafts);
    List<StoreSession.SaveResult> answers =
        store.save(
            drafts.stream()
                .map(
                    draft ->
                        new StoreSession.Save(
                            queued -> {
                              ObjectNode product = product(draft);
                              if (queued) {
                                carried.addTo(product, draft);
                              }
                              return StoreCall.post(
                                      "V1/products",
                                      Wire.object().set("product", product),
                                      StoreCall.Effect.ONCE)
                                  .in(view == null ? StoreCall.ALL : view.code());
                            },
                            draft.scope.avoidQueue || draft.scope.plainCall ? null : "V1/products",
                            Map.of()))
                .toList());
    return IntStream.range(0, drafts.size())
        .boxed()
        .collect(Collectors.toMap(drafts::get, answers::get));
  }

  private static ObjectNode product(Draft draft) {
    // A queued product with no SKU in it crashes the consumer, and stops the store's whole queue.
    ObjectNode product = Wire.object().put("sku", draft.sku()).setAll(draft.body.deepCopy());
    draft.attachments.forEach(attachment -> attachment.accept(product));
    return product;
  }
}
