package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Slugs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A product's URL key. The store's refusal of a taken key names no product, and it lets a product
 * that is not visible take one, so the owner is looked up here.
 */
final class UrlKeyFacet implements Facet {
  static final String CODE = "url_key";
  private static final String NOT_VISIBLE = "1";

  private record Owner(String sku, boolean visible, Set<Integer> websites) {}

  private final StoreSession store;
  private final StoreSchema.@Nullable View view;
  private final Map<String, List<Owner>> owners = new HashMap<>();

  UrlKeyFacet(StoreSession store, StoreSchema.@Nullable View view) {
    this.store = store;
    this.view = view;
  }

  @Override
  public void prepare(List<Draft> drafts) {
    owners.clear();
    List<String> keys = drafts.stream().flatMap(draft -> candidates(draft).stream()).toList();
    if (keys.isEmpty()) {
      return;
    }
    for (JsonNode json :
        Engine.of(store)
            .filter(engine -> view == null)
            .map(engine -> engine.products("url_keys", keys))
            .orElseGet(
                () ->
                    new Search(
                            store::call,
                            "V1/products",
                            "sku,visibility,extension_attributes[website_ids],custom_attributes[url_key]")
                        .in(view == null ? StoreCall.ALL : view.code())
                        .sortedBy("entity_id")
                        .anyOf(CODE, keys))) {
      StoredProduct product = new StoredProduct(json);
      claim(
          product.value(CODE),
          new Owner(
              product.sku(),
              !product.value("visibility").equals(NOT_VISIBLE),
              websites(product.extension("website_ids"))));
    }
  }

  @Override
  public void plan(Draft draft) {
    draft.compared |= draft.wanted.values().containsKey(CODE);
    List<String> candidates = candidates(draft);
    String given = draft.wanted.values().get(CODE);
    if (view != null && "".equals(given)) {
      String standard = requireNonNullElse(draft.scope.product.stored, Draft.NOTHING).value(CODE);
      if (draft.change(CODE, draft.stored.value(CODE), standard, () -> trace(draft, ""))) {
        Fields.putCustom(draft.body, CODE, "");
      }
      return;
    }
    if (candidates.isEmpty()) {
      return;
    }
    if (candidates.get(0).isEmpty()) {
      throw RowFault.value(
          CODE,
          requireNonNullElse(given, ""),
          "has no Latin letters or digits to make an address of.");
    }
    JsonNode ids = draft.body.path("extension_attributes").path("website_ids");
    Owner self =
        new Owner(
            draft.sku(),
            !draft.value("visibility").equals(NOT_VISIBLE),
            view != null
                ? Set.of(view.websiteId())
                : websites(ids.isArray() ? ids : draft.stored.extension("website_ids")));
    // Only visible products have an address. A hidden one's made key still avoids every other.
    Predicate<Owner> rival =
        other ->
            !other.sku().equalsIgnoreCase(self.sku())
                && !Collections.disjoint(other.websites(), self.websites())
                && (self.visible() ? other.visible() : given == null);
    Function<String, Optional<Owner>> rivalFor =
        key -> owners.getOrDefault(key, List.of()).stream().filter(rival).findFirst();
    String key =
        candidates.stream()
            .filter(candidate -> rivalFor.apply(candidate).isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    RowFault.value(
                        CODE,
                        candidates.get(0),
                        "is the URL key of "
                            + rivalFor.apply(candidates.get(0)).orElseThrow().sku()
                            + ". Give this product another."));
    claim(key, self);
    draft.change(CODE, draft.stored.value(CODE), key, () -> trace(draft, key));
    Fields.putCustom(draft.body, CODE, key);
    // Keeps the old address as a redirect.
    if (!draft.isNew()) {
      Fields.putCustom(draft.body, "save_rewrites_history", "1");
    }
  }

  private Trace trace(Draft draft, String key) {
    Attribute attribute = requireNonNull(store.schema().products().attributes().get(CODE));
    return ValuesFacet.trace(draft, attribute, ViewMarks.own(draft, view, attribute), key);
  }

  /** The keys that the product could take, best first. None if its key stays. */
  private static List<String> candidates(Draft draft) {
    String given = draft.wanted.values().getOrDefault(CODE, "");
    if (!given.isEmpty()) {
      return given.equals(draft.stored.value(CODE))
              || (Slugs.of(given).equals(draft.stored.value(CODE)) && !draft.isNew())
          ? List.of()
          : List.of(Slugs.of(given));
    }
    if (!draft.isNew() || draft.value("name").isEmpty()) {
      return List.of();
    }
    // Magento makes nothing of an ampersand in a name.
    String name =
        StringUtils.left(
            Slugs.of(draft.value("name").replace("&amp;", "and").replace('&', ' ')), 180);
    String sku = Slugs.of(draft.sku());
    String unique = Digests.of(draft.sku().getBytes(UTF_8)).substring(0, 8);
    return Stream.of(name, name + "-" + sku, name + "-" + sku + "-" + unique)
        .map(Slugs::of)
        .filter(key -> !key.isEmpty())
        .toList();
  }

  private void claim(String key, Owner owner) {
    owners.computeIfAbsent(key.toLowerCase(Locale.ROOT), first -> new ArrayList<>()).add(owner);
  }

  private static Set<Integer> websites(JsonNode ids) {
    return ids.valueStream().map(JsonNode::asInt).collect(toSet());
  }
}
