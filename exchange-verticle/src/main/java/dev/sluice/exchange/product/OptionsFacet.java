package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A product's custom options, a bundle's options, and a downloadable's links and samples. */
final class OptionsFacet implements Facet {
  private static final Map<String, Object> FREE = Map.of("price", 0, "price_type", "fixed");
  private static final EntryMerge CUSTOM =
      new EntryMerge(
          "title",
          "sort_order",
          List.of(
              "type",
              "is_require",
              "price",
              "price_type",
              "sku",
              "max_characters",
              "file_extension",
              "image_size_x",
              "image_size_y"),
          Map.of("is_require", true),
          "values",
          new EntryMerge("title", "sort_order", List.of("price", "price_type", "sku"), FREE));
  private static final EntryMerge BUNDLE =
      new EntryMerge(
          "title",
          "position",
          List.of("type", "required"),
          Map.of("required", true),
          "product_links",
          new EntryMerge(
              "sku",
              "position",
              List.of("qty", "is_default", "price", "price_type", "can_change_quantity"),
              Map.of(
                  "qty",
                  1,
                  "is_default",
                  false,
                  "price",
                  0,
                  "price_type",
                  0,
                  "can_change_quantity",
                  0)));

  private final Neighbours neighbours;
  private final Downloads downloads;

  OptionsFacet(Downloads downloads, Neighbours neighbours) {
    this.neighbours = neighbours;
    this.downloads = downloads;
  }

  static void snapshot(StoredProduct product, UndoItem item) {
    if (!product.path("options").isEmpty()) {
      item.list(ProductList.OPTIONS, CUSTOM.entries(product.path("options")));
    }
    if (product.type().equals("bundle")) {
      item.list(ProductList.BUNDLE, BUNDLE.entries(product.extension("bundle_product_options")));
    }
    if (product.type().equals("downloadable")) {
      Downloads.snapshot(product, item);
    }
  }

  @Override
  public void plan(Draft draft) {
    draft
        .wanted
        .lists()
        .forEach(
            (list, given) -> {
              switch (list) {
                case OPTIONS -> custom(draft, given);
                case BUNDLE -> bundle(draft, given);
                case DOWNLOADS, SAMPLES -> downloads.plan(draft, list, given);
                default -> {}
              }
            });
  }

  private static void custom(Draft draft, List<ListEntry> given) {
    CUSTOM
        .plan(draft, ProductList.OPTIONS, draft.stored.path("options"), given)
        .ifPresent(
            options -> {
              for (JsonNode json : options) {
                ObjectNode option = ((ObjectNode) json).put("product_sku", draft.sku());
                if (option.path("values").isEmpty()) {
                  FREE.forEach(
                      (field, value) -> option.putIfAbsent(field, Wire.JSON.valueToTree(value)));
                }
              }
              draft.body.set("options", options);
            });
  }

  private void bundle(Draft draft, List<ListEntry> given) {
    String column = ProductList.BUNDLE.column();
    if (given.isEmpty() && !draft.type.equals("bundle")) {
      return;
    }
    draft.requireType(column, "bundle");
    neighbours.requireAll(
        column,
        given.stream().flatMap(option -> option.children().stream()).map(ListEntry::key).toList());
    boolean fixed = draft.value("price_type").equals("1");
    List<ListEntry> options =
        given.stream()
            .map(
                option ->
                    new ListEntry(
                        option.key(),
                        option.fields(),
                        option.children().stream()
                            .map(
                                choice -> {
                                  // In a bundle with a dynamic price, each part costs what the
                                  // product does.
                                  Map<String, Object> fields = new HashMap<>(choice.fields());
                                  if (!fixed) {
                                    fields.keySet().removeAll(FREE.keySet());
                                  }
                                  return new ListEntry(
                                      neighbours.find(choice.key()).orElseThrow().sku(), fields);
                                })
                            .toList()))
            .toList();
    JsonNode held = draft.stored.extension("bundle_product_options").deepCopy();
    if (!fixed) {
      held.findValues("product_links")
          .forEach(links -> links.forEach(link -> ((ObjectNode) link).remove(FREE.keySet())));
    }
    BUNDLE
        .plan(draft, ProductList.BUNDLE, held, options)
        .ifPresent(
            merged -> {
              merged.forEach(option -> ((ObjectNode) option).put("sku", draft.sku()));
              draft.extensions().set("bundle_product_options", merged);
            });
  }
}
