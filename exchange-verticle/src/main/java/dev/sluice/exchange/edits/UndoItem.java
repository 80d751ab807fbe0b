package dev.sluice.exchange.edits;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.Stock;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.ProductVideo;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds an item that puts a part of a product back as it is stored now. */
public final class UndoItem {
  private final String sku;
  private final @Nullable String view;
  private @Nullable ObjectNode json;

  public UndoItem(String sku, @Nullable String view) {
    this.sku = sku;
    this.view = view;
  }

  /** A fresh item, for a change of the same edit that is put back by itself. */
  UndoItem another() {
    return new UndoItem(sku, view);
  }

  String sku() {
    return sku;
  }

  boolean ofView() {
    return view != null;
  }

  public ObjectNode json() {
    if (json == null) {
      json = Wire.object().put("sku", sku);
      if (view != null) {
        json.put("view", view);
      }
    }
    return json;
  }

  /** The trace of a change whose states read so. */
  Trace trace(String tie, String before, String after) {
    return new Trace(tie, before, after, List.of(json()), null);
  }

  /** A change whose words tell its states apart. */
  Change change(String column, String from, String to) {
    return Change.of(column, from, to).traced(trace(column, from, to));
  }

  public UndoItem type(String type) {
    json().put("type", type);
    return this;
  }

  public UndoItem set(int id) {
    json().put("attributeSet", id);
    return this;
  }

  public UndoItem websites(Collection<Integer> ids) {
    ids.stream().sorted().forEach(json().putArray("websites")::add);
    return this;
  }

  public UndoItem categories(Map<Integer, Integer> positions) {
    earlier().set("categories", Wire.JSON.valueToTree(positions));
    return this;
  }

  UndoItem positions(Map<Integer, Integer> positions) {
    earlier().set("positions", Wire.JSON.valueToTree(positions));
    return this;
  }

  public UndoItem tiers(List<Entry> tiers) {
    if (!tiers.isEmpty()) {
      earlier().set("tiers", Wire.JSON.valueToTree(tiers.stream().map(Entry::fields).toList()));
    }
    return this;
  }

  /** Takes the name of a flag of {@link ProductItem.Earlier}. */
  UndoItem was(String flag) {
    earlier().put(flag, true);
    return this;
  }

  public UndoItem value(String code, String value) {
    json().withObjectProperty("values").put(code, value);
    return this;
  }

  public UndoItem level(@Nullable Level level) {
    json()
        .withObjectProperty("stock")
        .put("qty", level == null ? BigDecimal.ZERO : level.quantity())
        .put("is_in_stock", level != null && level.inStock() ? 1 : 0);
    return level == null ? was("unstocked") : this;
  }

  /**
   * One field of the stock item. A setting goes with its switch, and is left out while that is on.
   */
  public UndoItem stock(Stock stock, String field) {
    String follows = ProductColumns.STOCK_SWITCHES.get(field);
    if (follows != null) {
      stock(stock, follows);
    }
    if (stock.item().containsKey(field) && (follows == null || !stock.says(follows))) {
      json().withObjectProperty("stock").put(field, stock.item().get(field));
    }
    return this;
  }

  public UndoItem list(ProductList list, List<ListEntry> entries) {
    json().withObjectProperty("lists").putPOJO(list.name(), entries);
    return this;
  }

  /** Names the attributes, but not each variant's values, which their own rows put back. */
  public UndoItem family(Family family) {
    Map<String, Object> axes = new LinkedHashMap<>();
    family.axes().forEach(axis -> axes.put(axis.code(), ""));
    return list(
            ProductList.VARIANTS,
            family.variants().stream().map(variant -> new ListEntry(variant.sku(), axes)).toList())
        .list(
            ProductList.VARIANT_LABELS,
            family.axes().stream()
                .map(axis -> new ListEntry(axis.code(), Map.of("label", axis.label())))
                .toList());
  }

  /** Takes the pictures that an undo can have. Of videos it notes only the roles. */
  public UndoItem gallery(List<Picture> pictures) {
    literal();
    ArrayNode images = json().putArray("images");
    ObjectNode roles = json().putObject("roles");
    ProductColumns.ROLES.forEach(role -> roles.put(role, ""));
    for (Picture picture : pictures) {
      if (picture.image()) {
        images.addPOJO(image(picture));
      }
      picture.roles().forEach(role -> roles.put(role, picture.file()));
    }
    return this;
  }

  /** Takes the same pictures. */
  public UndoItem videos(List<Picture> pictures) {
    literal();
    ArrayNode videos = json().putArray("videos");
    pictures.stream()
        .filter(picture -> !picture.image())
        .map(
            video ->
                new ProductVideo(
                    video.ofVideo("url"),
                    video.ofVideo("title"),
                    video.ofVideo("description"),
                    image(video)))
        .forEach(videos::addPOJO);
    return this;
  }

  private static ProductItem.Image image(Picture picture) {
    return new ProductItem.Image(
        picture.file(), picture.label(), picture.hidden(), picture.position());
  }

  /**
   * Marks it as an undo's: a store view's images do not join the default gallery, and a role's
   * label leaves its image's alone.
   */
  void literal() {
    earlier();
  }

  private ObjectNode earlier() {
    return json().withObjectProperty("earlier");
  }
}
