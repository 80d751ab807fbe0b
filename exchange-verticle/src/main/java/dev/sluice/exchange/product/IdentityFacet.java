package dev.sluice.exchange.product;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Whether a product exists, its type, its attribute set and its websites. */
final class IdentityFacet implements Facet {
  /** The state of a product that the store has, in the trace of its creation or deletion. */
  static final String EXISTS = "exists";

  private static final Set<String> INTERCHANGEABLE = Set.of("simple", "virtual");

  private final StoreSession store;
  private final Outcomes outcomes;

  IdentityFacet(StoreSession store, Outcomes outcomes) {
    this.store = store;
    this.outcomes = outcomes;
  }

  @Override
  public void plan(Draft draft) {
    if (draft.isNew()) {
      create(draft);
    }
    if (!draft.isNew()
        && !draft.type.equals(draft.stored.type())
        && !INTERCHANGEABLE.containsAll(List.of(draft.type, draft.stored.type()))) {
      throw RowFault.value(
          ProductColumns.TYPE,
          draft.type,
          "is not the type of this product, which is "
              + draft.stored.type()
              + ". To change it, delete the product first.");
    }
    if (draft.change(
        ProductColumns.TYPE, draft.stored.type(), draft.type, undo -> undo.type(draft.stored))) {
      draft.body.put("type_id", draft.type);
    }
    if (draft.isNew() || draft.wanted.attributeSet() != null) {
      StoreSchema.AttributeSet set = setOf(draft, store.schema()).orElseThrow();
      if (draft.change(
          ProductColumns.SET,
          storedSet(draft, store.schema()).map(StoreSchema.AttributeSet::name).orElse(""),
          set.name(),
          undo -> undo.set(draft.stored))) {
        draft.body.put("attribute_set_id", set.id());
        noteLostValues(draft, set);
      }
    }
    websites(draft);
  }

  /** The store drops the values of attributes that the new set lacks. */
  private void noteLostValues(Draft draft, StoreSchema.AttributeSet set) {
    store.schema().products().attributes().values().stream()
        .filter(
            attribute ->
                ProductColumns.portable(attribute) && !set.attributes().contains(attribute.code()))
        .forEach(
            attribute -> {
              String held = attribute.canonical(draft.stored.value(attribute.code()));
              draft.change(
                  ProductColumns.of(attribute.code()),
                  attribute.display(held),
                  "",
                  () -> ValuesFacet.trace(draft, attribute, held, ""));
            });
  }

  /** The set that the product will be in. Empty where only the list routes were read. */
  static Optional<StoreSchema.AttributeSet> setOf(Draft draft, StoreSchema schema) {
    List<StoreSchema.AttributeSet> sets = schema.products().sets();
    if (draft.wanted.attributeSet() != null) {
      return sets.stream().filter(set -> set.id() == draft.wanted.attributeSet()).findFirst();
    }
    return draft.isNew() ? sets.stream().findFirst() : storedSet(draft, schema);
  }

  private static Optional<StoreSchema.AttributeSet> storedSet(Draft draft, StoreSchema schema) {
    int id = draft.stored.path("attribute_set_id").asInt();
    return id == 0
        ? Optional.empty()
        : schema.products().sets().stream().filter(set -> set.id() == id).findFirst();
  }

  private static void create(Draft draft) {
    boolean priced = !StoredProduct.composite(draft.type) || draft.value("price_type").equals("1");
    for (String required : priced ? List.of("name", "price") : List.of("name")) {
      if (draft.value(required).isEmpty()) {
        throw new RowFault(
            RowFault.Code.NOT_FOUND,
            required,
            RowFault.quote(draft.sku())
                + " is not a product in the store, and a new one needs a "
                + required
                + ". Check the SKU, or give the "
                + required
                + ".");
      }
    }
    draft.change("sku", "", draft.sku(), () -> draft.undo().was("absent").trace("sku", "", EXISTS));
    Optional.ofNullable(draft.wanted.restores().tiers())
        .ifPresent(tiers -> draft.body.putArray("tier_prices").addAll(tiers));
  }

  private void websites(Draft draft) {
    List<Integer> given = draft.wanted.websites();
    List<StoreSchema.Website> all = store.schema().sites().websites();
    if (given == null && draft.isNew()) {
      // The store would put it on every website.
      given = List.of(all.get(0).id());
      if (all.size() > 1) {
        outcomes.warn(
            "New products with no "
                + ProductColumns.WEBSITES
                + " go on the website "
                + all.get(0).code()
                + " alone.");
      }
    }
    if (given == null) {
      return;
    }
    draft.compared = true;
    Set<Integer> held =
        draft.stored.extension("website_ids").valueStream().map(JsonNode::asInt).collect(toSet());
    Set<Integer> wanted = new TreeSet<>(given);
    if (!draft.replaces(given)) {
      wanted.addAll(held);
    }
    Function<Set<Integer>, String> codes =
        ids ->
            all.stream()
                .filter(site -> ids.contains(site.id()))
                .map(StoreSchema.Website::code)
                .collect(joining(","));
    if (draft.change(
            ProductColumns.WEBSITES,
            codes.apply(held),
            codes.apply(wanted),
            undo -> undo.websites(draft.stored))
        || draft.isNew()) {
      wanted.forEach(draft.extensions().putArray("website_ids")::add);
    }
  }
}
