package dev.sluice.sandbox.composites;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.products.CustomOptions;
import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Ids;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The options of a bundle, each with the products that a shopper picks from. */
public final class BundleOptions implements Part {
  private static final Holding<JsonObject> OPTIONS = new Holding<>("bundle options");

  private final Products products;
  private final Ids optionIds = new Ids();
  private final Ids selectionIds = new Ids();

  public BundleOptions(Products products) {
    this.products = products;
  }

  @Override
  public void declare(Shape product, Shape extension) {
    Shape selection =
        Shape.of("Bundle", "Link")
            .text("id", "sku")
            .integer("option_id", "position", "price_type", "can_change_quantity")
            .decimal("qty", "price")
            .flag("is_default");
    extension.list(
        "bundle_product_options",
        Shape.of("Bundle", "Option")
            .integer("option_id", "position")
            .text("title", "type", "sku")
            .flag("required")
            .list("product_links", selection));
  }

  @Override
  public void save(Save save) {
    Product draft = save.draft();
    if (draft.type().equals("bundle") && Members.has(save.extension(), "bundle_product_options")) {
      List<JsonObject> old = draft.get(OPTIONS);
      draft.put(
          OPTIONS,
          byPosition(
                  Members.objects(save.extension(), "bundle_product_options").stream()
                      .map(sent -> option(sent, old)))
              .toList());
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    if (product.type().equals("bundle")) {
      Part.extension(json)
          .put(
              "bundle_product_options",
              Members.array(
                  product.get(OPTIONS).stream().map(option -> shown(option, product, storeId))));
    }
  }

  private JsonObject option(JsonObject sent, List<JsonObject> old) {
    int id = optionIds.keepOrNext(sent, "option_id", old);
    List<JsonObject> oldSelections =
        old.stream().flatMap(option -> Members.objects(option, "product_links").stream()).toList();
    Stream<JsonObject> selections =
        Members.objects(sent, "product_links").stream()
            .map(link -> selection(link, oldSelections).put("option_id", id));
    return JsonObject.of(
        "option_id",
        id,
        "title",
        Columns.varchar(Members.text(sent, "title")),
        "required",
        Members.flag(sent, "required"),
        "type",
        sent.getString("type"),
        "position",
        Members.integer(sent, "position", 0),
        "product_links",
        Members.array(byPosition(selections)));
  }

  private JsonObject selection(JsonObject sent, List<JsonObject> old) {
    Product member = products.get(Members.text(sent, "sku"));
    if (member.isComposite()) {
      throw Refusal.bad("The bundle product can't contain another composite product.");
    }
    return JsonObject.of(
            "qty",
            0,
            "position",
            0,
            "is_default",
            false,
            "price",
            0,
            "price_type",
            0,
            "can_change_quantity",
            0)
        .mergeIn(
            Members.pick(
                sent,
                "qty",
                "position",
                "is_default",
                "price",
                "price_type",
                "can_change_quantity"))
        .put("id", String.valueOf(selectionIds.keepOrNext(sent, "id", old)))
        .put("product_id", member.id());
  }

  private JsonObject shown(JsonObject option, Product bundle, int storeId) {
    var selections = new JsonArray();
    for (JsonObject stored : Members.objects(option, "product_links")) {
      products
          .find(stored.getInteger("product_id"))
          .ifPresent(
              member -> {
                JsonObject selection = stored.copy().put("sku", member.sku());
                selection.remove("product_id");
                if (bundle.hasDynamicPrice()) {
                  selection
                      .put(
                          "price",
                          Scalars.json(
                              new BigDecimal(
                                  requireNonNullElse(member.values().get("price", storeId), "0"))))
                      .putNull("price_type");
                }
                selections.add(selection);
              });
    }
    return option
        .copy()
        .put(
            "title",
            CustomOptions.titles(bundle, storeId)
                .getString("bundle " + option.getInteger("option_id"), option.getString("title")))
        .put("sku", bundle.sku())
        .put("product_links", selections);
  }

  private static Stream<JsonObject> byPosition(Stream<JsonObject> entries) {
    return entries.sorted(Comparator.comparingInt(entry -> entry.getInteger("position")));
  }
}
