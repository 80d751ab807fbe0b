package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.edits.VariantsEdit;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.OptionLabels;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A configurable's variants, and the attributes that they differ by. The store links a variant that
 * has no value, or the same values as another, and the shop then cannot sell it. So that is checked
 * here.
 */
final class Variants {
  private static final String COLUMN = ProductList.VARIANTS.column();

  private Variants() {}

  static Findings compare(Comparison product, LinkTargets targets, OptionLabels options) {
    List<ListEntry> given = product.wanted().lists().get(ProductList.VARIANTS);
    if (given == null || (given.isEmpty() && !product.type().equals("configurable"))) {
      return Findings.NONE;
    }
    product.requireType(COLUMN, "configurable");
    targets.requireAll(COLUMN, given.stream().map(ListEntry::key).toList());
    Family held = Family.of(product.stored(), targets.byId(), product.catalog());
    Map<Integer, StoredProduct> variants = new LinkedHashMap<>();
    Set<String> codes = new LinkedHashSet<>();
    if (!product.replaces(given) && !held.variants().isEmpty()) {
      held.variants().forEach(variant -> variants.put(variant.id(), variant));
      held.axes().forEach(axis -> codes.add(axis.code()));
    }
    for (ListEntry entry : given) {
      StoredProduct variant = targets.find(entry.key()).orElseThrow();
      variants.put(variant.id(), variant);
      entry
          .fields()
          .forEach(
              (code, label) ->
                  checkValue(variant, product.attribute(code), label.toString(), options));
      codes.addAll(entry.fields().keySet());
    }
    checkDistinct(product, variants.values(), codes);
    Map<String, String> labels = new HashMap<>();
    product
        .wanted()
        .lists()
        .getOrDefault(ProductList.VARIANT_LABELS, List.of())
        .forEach(entry -> labels.put(entry.key(), Entry.spell(entry.fields().get("label"))));
    List<Family.Axis> axes = new ArrayList<>();
    for (String code : codes) {
      Attribute attribute = product.attribute(code);
      Family.Axis before =
          held.axes().stream()
              .filter(axis -> axis.code().equals(code))
              .findFirst()
              .orElse(new Family.Axis(attribute, attribute.label(), axes.size()));
      axes.add(
          new Family.Axis(attribute, labels.getOrDefault(code, before.label()), before.position()));
    }
    VariantsEdit edit =
        new VariantsEdit(held, new Family(List.copyOf(variants.values()), axes), !labels.isEmpty());
    return edit.empty() ? Findings.NONE : Findings.of(edit);
  }

  /** An empty label names the attribute, and takes any value. */
  private static void checkValue(
      StoredProduct variant, Attribute attribute, String label, OptionLabels options) {
    if (variant.composite()) {
      throw RowFault.value(
          COLUMN, variant.sku(), "is a " + variant.type() + " product, and cannot be a variant.");
    }
    String held = variant.value(attribute.code());
    if (!label.isEmpty() && !options.idOf(attribute, label).equals(held)) {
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
  }

  private static void checkDistinct(
      Comparison product, Collection<StoredProduct> variants, Set<String> codes) {
    Map<List<String>, StoredProduct> seen = new HashMap<>();
    for (StoredProduct variant : variants) {
      for (String code : codes) {
        if (variant.value(code).isEmpty()) {
          throw RowFault.value(
              COLUMN,
              variant.sku(),
              "has no "
                  + code
                  + ", which the variants differ by. Set it in the variant's own row.");
        }
        if (product.set().filter(set -> !set.attributes().contains(code)).isPresent()) {
          throw RowFault.value(
              COLUMN, code, "is not in this product's attribute set. Add it to the set.");
        }
      }
      StoredProduct twin = seen.put(codes.stream().map(variant::value).toList(), variant);
      if (twin != null) {
        throw RowFault.value(
            COLUMN,
            variant.sku(),
            "has the same "
                + String.join(" and ", codes)
                + " as \""
                + twin.sku()
                + "\". Each variant needs values of its own.");
      }
    }
  }
}
