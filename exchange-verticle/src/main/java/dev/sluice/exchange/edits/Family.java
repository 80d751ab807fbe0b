package dev.sluice.exchange.edits;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.Variation;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A configurable's variants, and the attributes that they differ by. */
public record Family(List<StoredProduct> variants, List<Axis> axes) {

  /** An attribute that variants differ by, and how the product's page shows it. */
  public record Axis(Attribute attribute, String label, int position) {
    public String code() {
      return attribute.code();
    }
  }

  /** Takes the variants by id. One that is gone is left out. */
  public static Family of(
      StoredProduct product, Map<Integer, StoredProduct> byId, StoreSchema.Catalog catalog) {
    return new Family(
        product.variation().variants().stream().map(byId::get).filter(Objects::nonNull).toList(),
        product.variation().axes().stream()
            .flatMap(
                axis ->
                    catalog.attributes().values().stream()
                        .filter(attribute -> attribute.id() == axis.attributeId())
                        .map(
                            attribute ->
                                new Axis(
                                    attribute,
                                    requireNonNullElse(axis.label(), attribute.label()),
                                    axis.position())))
            .toList());
  }

  /** The codes of the attributes that the variants of some products differ by. */
  public static Set<String> codes(Collection<StoredProduct> products, StoreSchema.Catalog catalog) {
    Set<Integer> ids =
        products.stream()
            .flatMap(product -> product.variation().axes().stream())
            .map(Variation.Axis::attributeId)
            .collect(toSet());
    return catalog.attributes().values().stream()
        .filter(attribute -> ids.contains(attribute.id()))
        .map(Attribute::code)
        .collect(toSet());
  }

  /** The variants of some products, by id. */
  public static Map<Integer, StoredProduct> variants(
      ProductReader reader, Collection<StoredProduct> products, StoreSchema.Catalog catalog) {
    return reader.withIds(
        products.stream().flatMap(product -> product.variation().variants().stream()).toList(),
        Parts.of(codes(products, catalog)));
  }

  public String show() {
    return variants.isEmpty()
        ? ""
        : variants.stream().map(StoredProduct::sku).sorted().collect(joining(","))
            + " by "
            + axes.stream().map(Axis::code).sorted().collect(joining(","));
  }

  public String labels() {
    return axes.stream()
        .map(axis -> axis.code() + "=" + axis.label())
        .sorted()
        .collect(joining(","));
  }
}
