package dev.sluice.exchange.ways;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * A product's links, options and downloads in the shape of Magento's REST API. Each list replaces
 * the stored one.
 */
final class ListsBody {
  private ListsBody() {}

  static void addTo(ObjectNode body, ProductPlan plan) {
    List<ListEdit> edits = plan.all(ListEdit.class);
    for (ListEdit edit : edits) {
      switch (edit.list()) {
        case OPTIONS -> body.set("options", array(edit.to(), entry -> option(entry, plan.sku())));
        case BUNDLE ->
            ProductBody.extensions(body)
                .set(
                    "bundle_product_options",
                    array(edit.to(), entry -> json(entry, "product_links").put("sku", plan.sku())));
        case DOWNLOADS ->
            ProductBody.extensions(body)
                .set(
                    "downloadable_product_links",
                    array(edit.to(), entry -> download(entry, edit.uploads())));
        case SAMPLES ->
            ProductBody.extensions(body)
                .set(
                    "downloadable_product_samples",
                    array(edit.to(), entry -> download(entry, edit.uploads())));
        default -> body.set("product_links", links(plan, edits));
      }
    }
  }

  /** The store keeps all kinds in one list. */
  private static ArrayNode links(ProductPlan plan, List<ListEdit> edits) {
    ArrayNode all = Wire.array();
    for (ProductList list : ProductList.LINKS) {
      for (Entry entry :
          edits.stream()
              .filter(edit -> edit.list() == list)
              .findFirst()
              .map(ListEdit::to)
              .orElse(plan.stored().list(list))) {
        ObjectNode link =
            json(entry, "")
                .put("sku", plan.sku())
                .put("link_type", list.name().toLowerCase(Locale.ROOT));
        JsonNode quantity = link.remove("qty");
        if (list == ProductList.ASSOCIATED) {
          link.putObject("extension_attributes")
              .set("qty", requireNonNullElse(quantity, IntNode.valueOf(0)));
        }
        all.add(link);
      }
    }
    return all;
  }

  private static ObjectNode option(Entry entry, String sku) {
    return json(
            entry.children().isEmpty()
                ? new Entry(ListShape.FREE, List.of()).with(entry.fields())
                : entry,
            "values")
        .put("product_sku", sku);
  }

  private static ObjectNode download(Entry entry, Map<String, Picture.Upload> uploads) {
    ObjectNode json = json(entry, "");
    for (String field : ListEdit.FILE_FIELDS) {
      Picture.Upload upload = uploads.get(entry.text(field));
      if (upload != null) {
        json.remove(field);
        json.putObject(field + "_content")
            .put("name", MediaNames.fileName(upload.source(), null))
            .put("file_data", upload.base64());
      }
    }
    return json;
  }

  private static ObjectNode json(Entry entry, String childField) {
    ObjectNode json = Wire.object();
    entry.fields().forEach(json::putPOJO);
    return entry.children().isEmpty()
        ? json
        : json.set(childField, array(entry.children(), child -> json(child, "")));
  }

  private static ArrayNode array(List<Entry> entries, Function<Entry, ObjectNode> json) {
    return Wire.array().addAll(entries.stream().map(json).toList());
  }
}
