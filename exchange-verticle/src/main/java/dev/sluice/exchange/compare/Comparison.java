package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a product's rows want in one scope, beside what the store holds.
 *
 * @param view null for the default values
 * @param replace whether the lists that the rows name become exactly theirs
 * @param rows all of the product's rows that have not failed, by line
 * @param marks what the ledger keeps of the product, since the store cannot tell it
 */
public record Comparison(
    ProductItem wanted,
    StoredProduct stored,
    StoreSchema.@Nullable View view,
    boolean replace,
    List<Row> rows,
    Map<String, String> marks,
    StoreSchema.Catalog catalog,
    StoreSchema.Sites sites,
    StoreSchema.StockDefaults stockDefaults) {

  /** One row of the product. */
  public record Row(int line, ProductItem item) {}

  public Comparison wanting(ProductItem other) {
    return new Comparison(other, stored, view, replace, rows, marks, catalog, sites, stockDefaults);
  }

  /** The same, where lists lose nothing. */
  public Comparison adding() {
    return new Comparison(wanted, stored, view, false, rows, marks, catalog, sites, stockDefaults);
  }

  /** Whether the product will be able to hold a value of the attribute. */
  boolean inSet(String code) {
    return catalog.attributes().containsKey(code)
        && set().filter(set -> !set.attributes().contains(code)).isEmpty();
  }

  public boolean isNew() {
    return !stored.exists();
  }

  public String sku() {
    return isNew() ? wanted.sku() : stored.sku();
  }

  /** The type that the product will have. */
  public String type() {
    return wanted.type() != null
        ? wanted.type()
        : isNew() ? Identity.impliedType(wanted) : stored.type();
  }

  /** The value that the scope shows now. */
  public String held(String code) {
    return stored.shown(view, code);
  }

  /** The value that an attribute will have. */
  public String value(String code) {
    String given = wanted.values().get(code);
    return given != null ? given : held(code);
  }

  /** The set that the product will be in. Empty where only the list routes were read. */
  Optional<StoreSchema.AttributeSet> set() {
    return wanted.attributeSet() == null && isNew()
        ? catalog.sets().stream().findFirst()
        : set(requireNonNullElse(wanted.attributeSet(), stored.setId()));
  }

  Optional<StoreSchema.AttributeSet> set(int id) {
    for (StoreSchema.AttributeSet set : catalog.sets()) {
      if (set.id() == id) {
        return Optional.of(set);
      }
    }
    return Optional.empty();
  }

  Attribute attribute(String code) {
    Attribute attribute = catalog.attributes().get(code);
    if (attribute == null) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          ProductColumns.of(code),
          "the store no longer has this attribute.");
    }
    return attribute;
  }

  /** Whether a list loses what the rows do not name: under replace, or when they clear it. */
  boolean replaces(List<?> given) {
    return replace || given.isEmpty();
  }

  void requireType(String column, String needed) {
    if (!needed.equals(type())) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          column,
          "only a "
              + needed
              + " product can have this, and "
              + RowFault.quote(sku())
              + " is "
              + type()
              + ".");
    }
  }
}
