package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.schema.Options;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;

/**
 * A configurable's variants, and the attributes that they differ by. The store links a variant that
 * has no value, or the same values as another, and the shop then cannot sell it. So that is checked
 * here.
 */
final class VariantsFacet implements Facet {
  private static final String COLUMN = ProductList.VARIANTS.column();

  private final StoreSession store;
  private final Neighbours neighbours;

  private final boolean undoes;

  VariantsFacet(StoreSession store, Neighbours neighbours, boolean undoes) {
    this.undoes = undoes;
    this.store = store;
    this.neighbours = neighbours;
  }

  @Override
  public void plan(Draft draft) {
    List<ListEntry> given = neighbours.given(draft, ProductList.VARIANTS);
    if (given == null || (given.isEmpty() && !draft.type.equals("configurable"))) {
      return;
    }
    draft.requireType(COLUMN, "configurable");
    draft.compared = true;
    neighbours.requireAll(COLUMN, given.stream().map(ListEntry::key).toList());
    List<StoredProduct> held = variants(draft.stored, neighbours::withId);
    Map<Attribute, JsonNode> heldOptions = options(draft.stored, store.schema());
    Map<Integer, StoredProduct> variants = new LinkedHashMap<>();
    Set<Attribute> axes = new LinkedHashSet<>();
    if (!draft.replaces(given) && !held.isEmpty()) {
      held.forEach(variant -> variants.put(variant.id(), variant));
      axes.addAll(heldOptions.keySet());
    }
    for (ListEntry entry : given) {
      StoredProduct variant = neighbours.find(entry.key()).orElseThrow();
      variants.put(variant.id(), variant);
      entry
          .fields()
          .forEach(
              (code, label) ->
                  axes.add(
                      checkValue(
                          variant, requireNonNull(attributes().get(code)), label.toString())));
    }
    if (!draft.verifying) {
      checkDistinct(draft, variants.values(), axes);
    }
    Map<String, Object> labels = new HashMap<>();
    draft
        .wanted
        .lists()
        .getOrDefault(ProductList.VARIANT_LABELS, List.of())
        .forEach(entry -> labels.put(entry.key(), entry.fields().getOrDefault("label", "")));
    Function<Attribute, String> heldLabel =
        axis ->
            heldOptions
                .getOrDefault(axis, MissingNode.getInstance())
                .path("label")
                .asText(axis.label());
    Function<Attribute, String> label =
        axis -> labels.getOrDefault(axis.code(), heldLabel.apply(axis)).toString();
    String from = show(held, heldOptions.keySet());
    String to = show(variants.values(), axes);
    Supplier<Trace> trace =
        () ->
            snapshot(draft.stored, neighbours::withId, store.schema(), draft.undo())
                .trace(
                    COLUMN,
                    from + labelsOf(heldOptions.keySet(), heldLabel),
                    to + labelsOf(axes, label));
    boolean changed = draft.change(COLUMN, from, to, trace);
    if (!labels.isEmpty()) {
      changed |=
          draft.change(
              ProductList.VARIANT_LABELS.column(),
              labelsOf(heldOptions.keySet(), heldLabel),
              labelsOf(axes, label),
              trace);
    }
    if (changed) {
      variants.keySet().forEach(draft.extensions().putArray("configurable_product_links")::add);
      ArrayNode options = draft.extensions().putArray("configurable_product_options");
      for (Attribute axis : axes) {
        int position =
            heldOptions
                .getOrDefault(axis, MissingNode.getInstance())
                .path("position")
                .asInt(options.size());
        ArrayNode values =
            options
                .addObject()
                .put("attribute_id", Integer.toString(axis.id()))
                .put("label", label.apply(axis))
                .put("position", position)
                .putArray("values");
        variants.values().stream()
            .map(variant -> variant.value(axis.code()))
            .filter(StringUtils::isNumeric)
            .distinct()
            .forEach(id -> values.addObject().put("value_index", Integer.parseInt(id)));
      }
    }
  }

  /** Names the attributes, but not each variant's values, which their own rows put back. */
  static UndoItem snapshot(
      StoredProduct product,
      IntFunction<Optional<StoredProduct>> byId,
      StoreSchema schema,
      UndoItem item) {
    Map<Attribute, JsonNode> options = options(product, schema);
    Map<String, Object> axes = new LinkedHashMap<>();
    options.keySet().forEach(axis -> axes.put(axis.code(), ""));
    return item.list(
            ProductList.VARIANTS,
            variants(product, byId).stream()
                .map(variant -> new ListEntry(variant.sku(), axes))
                .toList())
        .list(
            ProductList.VARIANT_LABELS,
            options.entrySet().stream()
                .map(
                    option ->
                        new ListEntry(
                            option.getKey().code(),
                            Map.of(
                                "label",
                                option.getValue().path("label").asText(option.getKey().label()))))
                .toList());
  }

  private static List<StoredProduct> variants(
      StoredProduct product, IntFunction<Optional<StoredProduct>> byId) {
    return product
        .extension("configurable_product_links")
        .valueStream()
        .flatMap(id -> byId.apply(id.asInt()).stream())
        .toList();
  }

  private static Map<Attribute, JsonNode> options(StoredProduct product, StoreSchema schema) {
    Map<Attribute, JsonNode> options = new LinkedHashMap<>();
    product
        .extension("configurable_product_options")
        .forEach(
            option ->
                schema.products().attributes().values().stream()
                    .filter(attribute -> attribute.id() == option.path("attribute_id").asInt())
                    .forEach(attribute -> options.put(attribute, option)));
    return options;
  }

  private Attribute checkValue(StoredProduct variant, Attribute attribute, String label) {
    if (StoredProduct.composite(variant.type())) {
      throw RowFault.value(
          COLUMN, variant.sku(), "is a " + variant.type() + " product, and cannot be a variant.");
    }
    String held = variant.value(attribute.code());
    Options options = Options.of(store);
    if (!undoes
        && !options.foresee(attribute, label).equals(held)
        && !options.find(store, attribute, label).equals(Optional.of(held))) {
      throw new RowFault(
          RowFault.Code.DEPENDENCY,
          COLUMN,
          RowFault.quote(variant.sku())
              + " has "
              + (held.isEmpty()
                  ? "no " + attribute.code()
                  : attribute.code() + " " + RowFault.quote(options.display(attribute, held)))
              + " in the store, but this row says "
              + RowFault.quote(label)
              + ". Set it in the variant's own row.");
    }
    return attribute;
  }

  private void checkDistinct(Draft draft, Collection<StoredProduct> variants, Set<Attribute> axes) {
    Map<List<String>, StoredProduct> seen = new HashMap<>();
    for (StoredProduct variant : variants) {
      for (Attribute axis : axes) {
        if (variant.value(axis.code()).isEmpty()) {
          throw RowFault.value(
              COLUMN,
              variant.sku(),
              "has no "
                  + axis.code()
                  + ", which the variants differ by. Set it in the variant's own row.");
        }
        if (IdentityFacet.setOf(draft, store.schema())
            .filter(set -> !set.attributes().contains(axis.code()))
            .isPresent()) {
          throw RowFault.value(
              COLUMN, axis.code(), "is not in this product's attribute set. Add it to the set.");
        }
      }
      StoredProduct twin =
          seen.put(axes.stream().map(axis -> variant.value(axis.code())).toList(), variant);
      if (twin != null) {
        throw RowFault.value(
            COLUMN,
            variant.sku(),
            "has the same "
                + axes.stream().map(Attribute::code).collect(joining(" and "))
                + " as \""
                + twin.sku()
                + "\". Each variant needs values of its own.");
      }
    }
  }

  private static String show(Collection<StoredProduct> variants, Set<Attribute> axes) {
    return variants.isEmpty()
        ? ""
        : variants.stream().map(StoredProduct::sku).sorted().collect(joining(","))
            + " by "
            + axes.stream().map(Attribute::code).sorted().collect(joining(","));
  }

  private static String labelsOf(Set<Attribute> axes, Function<Attribute, String> label) {
    return axes.stream()
        .map(axis -> axis.code() + "=" + label.apply(axis))
        .sorted()
        .collect(joining(","));
  }

  private Map<String, Attribute> attributes() {
    return store.schema().products().attributes();
  }
}
