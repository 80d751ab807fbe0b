package dev.sluice.exchange.compare;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.edits.CategoriesEdit;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.edits.SetEdit;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.edits.WebsitesEdit;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The fields of a product that staff may edit, each with a text that is the same whenever the field
 * is. Quantities are not among them, nor a configurable's variants.
 */
public final class FieldStates {
  private static final List<String> IMAGE_COLUMNS =
      Stream.concat(Stream.of(ProductColumns.IMAGES), ProductColumns.ROLES.stream()).toList();

  private FieldStates() {}

  /** What the store holds of each field that the rows give, by its column. */
  public static Map<String, String> of(Comparison product) {
    ProductItem wanted = product.wanted();
    StoredProduct stored = product.stored();
    StoreSchema.View view = product.view();
    Map<String, String> states = new HashMap<>();
    for (String code : wanted.values().keySet()) {
      Attribute attribute = product.catalog().attributes().get(code);
      if (attribute != null && !ProductColumns.ROLE_LABELS.containsValue(code)) {
        states.put(
            ProductColumns.of(code),
            attribute.canonical(
                view == null ? stored.value(code) : stored.in(view).own().getOrDefault(code, "")));
      }
    }
    if (wanted.images() != null || !wanted.roles().isEmpty() || RoleLabels.given(wanted)) {
      states.put(ProductColumns.IMAGES, gallery(Gallery.held(product)));
    }
    if (view == null) {
      addShared(wanted, stored, states);
    }
    return states;
  }

  /** The fields that hold for all store views. */
  private static void addShared(
      ProductItem wanted, StoredProduct stored, Map<String, String> states) {
    if (wanted.videos() != null) {
      states.put(ProductColumns.VIDEOS, GalleryEdit.videoState(stored.gallery()));
    }
    if (!wanted.placements().isEmpty()) {
      // A category that the product has joined since, at 0, is no edit of its positions.
      Map<Integer, Integer> positions = new TreeMap<>(stored.categories());
      positions.values().removeIf(position -> position == 0);
      states.put(ProductColumns.POSITIONS, positions.toString());
    }
    if (wanted.attributeSet() != null) {
      states.put(ProductColumns.SET, Integer.toString(stored.setId()));
    }
    if (wanted.websites() != null) {
      states.put(ProductColumns.WEBSITES, new TreeSet<>(stored.websites()).toString());
    }
    if (wanted.categories() != null || wanted.restores().categories() != null) {
      states.put(ProductColumns.CATEGORIES, new TreeSet<>(stored.categories().keySet()).toString());
    }
    for (ProductList list : wanted.lists().keySet()) {
      if (list != ProductList.VARIANTS && list != ProductList.VARIANT_LABELS) {
        states.put(list.column(), ListShape.of(list).state(stored.list(list)));
      }
    }
    if (!Stock.LEVEL_FIELDS.containsAll(wanted.stock().keySet())) {
      ProductColumns.STOCK_SWITCHES.forEach(
          (setting, follows) -> {
            if (wanted.stock().containsKey(setting) || wanted.stock().containsKey(follows)) {
              Stock stock = stored.stock();
              states.put(
                  ProductColumns.of(setting),
                  stock.follows(setting)
                      ? ""
                      : Decimals.plain(stock.item().getOrDefault(setting, BigDecimal.ZERO)));
            }
          });
    }
  }

  private static String gallery(List<Picture> pictures) {
    return pictures.stream()
        .filter(Picture::image)
        .sorted(comparingInt(Picture::position).thenComparing(Picture::file))
        .map(
            picture ->
                List.of(
                        picture.file(),
                        picture.label(),
                        picture.hidden(),
                        picture.roles().stream().sorted().toList())
                    .toString())
        .collect(joining());
  }

  /** The field that one of an edit's changes is of. */
  public static String of(Edit edit, Change change) {
    return Set.of(ProductColumns.VIDEOS, ProductColumns.POSITIONS).contains(change.field())
        ? change.field()
        : of(edit);
  }

  /** The field that an edit changes. Empty for one that is none of these. */
  public static String of(Edit edit) {
    if (edit instanceof ValueEdit value) {
      return ProductColumns.ROLE_LABELS.containsValue(value.code())
          ? ProductColumns.IMAGES
          : ProductColumns.of(value.code());
    }
    if (edit instanceof ListEdit list) {
      return list.list().column();
    }
    if (edit instanceof StockSettingEdit setting) {
      return ProductColumns.of(setting.setting());
    }
    if (edit instanceof GalleryEdit) {
      return ProductColumns.IMAGES;
    }
    if (edit instanceof CategoriesEdit) {
      return ProductColumns.CATEGORIES;
    }
    if (edit instanceof WebsitesEdit) {
      return ProductColumns.WEBSITES;
    }
    return edit instanceof SetEdit ? ProductColumns.SET : "";
  }

  /** The columns that give some fields. */
  public static List<String> columns(Collection<String> fields) {
    return fields.stream()
        .flatMap(
            field ->
                field.equals(ProductColumns.IMAGES) ? IMAGE_COLUMNS.stream() : Stream.of(field))
        .toList();
  }
}
