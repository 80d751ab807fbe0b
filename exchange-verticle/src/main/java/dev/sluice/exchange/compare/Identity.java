package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.edits.SetEdit;
import dev.sluice.exchange.edits.TypeEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Whether a product exists, its type and its attribute set. */
public final class Identity {
  private static final Set<String> INTERCHANGEABLE = Set.of("simple", "virtual");
  private static final List<Map.Entry<ProductList, String>> TYPES_BY_LIST =
      List.of(
          Map.entry(ProductList.BUNDLE, "bundle"),
          Map.entry(ProductList.VARIANTS, "configurable"),
          Map.entry(ProductList.DOWNLOADS, "downloadable"),
          Map.entry(ProductList.ASSOCIATED, "grouped"));

  private Identity() {}

  /** The type of a new product whose rows name none. */
  public static String impliedType(ProductItem item) {
    for (Map.Entry<ProductList, String> type : TYPES_BY_LIST) {
      if (!item.lists().getOrDefault(type.getKey(), List.of()).isEmpty()) {
        return type.getValue();
      }
    }
    return "simple";
  }

  static Findings compare(Comparison product) {
    if (!product.isNew()
        && product.wanted().type() == null
        && product.wanted().attributeSet() == null) {
      return Findings.NONE;
    }
    StoredProduct stored = product.stored();
    List<Edit> edits = new ArrayList<>();
    if (product.isNew()) {
      checkComplete(product);
      edits.add(
          new NewProduct(
              product.sku(), requireNonNullElse(product.wanted().restores().tiers(), List.of())));
    }
    if (!product.type().equals(stored.type())) {
      if (!product.isNew()
          && !INTERCHANGEABLE.containsAll(List.of(product.type(), stored.type()))) {
        throw RowFault.value(
            ProductColumns.TYPE,
            product.type(),
            "is not the type of this product, which is "
                + stored.type()
                + ". To change it, delete the product first.");
      }
      edits.add(new TypeEdit(stored.type(), product.type()));
    }
    StoreSchema.AttributeSet set =
        product
            .set()
            .orElseThrow(
                () ->
                    new RowFault(
                        RowFault.Code.NOT_FOUND,
                        ProductColumns.SET,
                        "the store no longer has this attribute set."));
    if (set.id() != stored.setId()) {
      edits.add(new SetEdit(product.set(stored.setId()).orElse(null), set));
      edits.addAll(lostValues(product, set));
    }
    return Findings.of(edits);
  }

  /** The store drops the values of attributes that the new set lacks. */
  private static List<ValueEdit> lostValues(Comparison product, StoreSchema.AttributeSet set) {
    return product.stored().values().keySet().stream()
        .sorted()
        .filter(code -> !set.attributes().contains(code) && !product.held(code).isEmpty())
        .map(product.catalog().attributes()::get)
        .filter(attribute -> attribute != null && ProductColumns.portable(attribute))
        .map(
            attribute -> {
              String held = attribute.canonical(product.held(attribute.code()));
              return new ValueEdit(attribute, held, "", attribute.display(held), "", null);
            })
        .toList();
  }

  private static void checkComplete(Comparison product) {
    boolean priced =
        !StoredProduct.composite(product.type()) || product.value("price_type").equals("1");
    for (String required : priced ? List.of("name", "price") : List.of("name")) {
      if (product.value(required).isEmpty()) {
        throw new RowFault(
            RowFault.Code.NOT_FOUND,
            required,
            RowFault.quote(product.sku())
                + " is not a product in the store, and a new one needs a "
                + required
                + ". Check the SKU, or give the "
                + required
                + ".");
      }
    }
  }
}
