package dev.sluice.sandbox.media;

import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Ids;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.ProductRoutes;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The links and samples of a downloadable product. */
public final class Downloads implements Part {
  private static final String LINKS = "downloadable_product_links";
  private static final String SAMPLES = "downloadable_product_samples";
  private static final Holding<JsonObject> HELD_LINKS = new Holding<>(LINKS);
  private static final Holding<JsonObject> HELD_SAMPLES = new Holding<>(SAMPLES);

  /** An install lists its own host as the one domain that downloads may come from. */
  private static final Pattern LISTED_URL = Pattern.compile("https?://127\\.0\\.0\\.1(:\\d+)?/.*");

  private final Products products;
  private final Folder linkFiles = new Folder();
  private final Folder sampleFiles = new Folder();
  private final Ids linkIds = new Ids();
  private final Ids sampleIds = new Ids();

  public Downloads(Products products) {
    this.products = products;
  }

  @Override
  public void addTo(Routes routes) {
    routes
        .service(ProductRoutes.RESOURCE, "Downloadable\\Api\\LinkRepositoryInterface")
        .get(
            "products/:sku/downloadable-links",
            request -> Members.array(products.get(request.text("sku")).get(HELD_LINKS).stream()))
        .post(
            "products/:sku/downloadable-links",
            "save",
            Shape.arguments().object("link", linkShape()),
            request -> append(request, HELD_LINKS, () -> link(request.object("link"), List.of())));
    routes
        .service(ProductRoutes.RESOURCE, "Downloadable\\Api\\SampleRepositoryInterface")
        .get(
            "products/:sku/downloadable-links/samples",
            request -> Members.array(products.get(request.text("sku")).get(HELD_SAMPLES).stream()))
        .post(
            "products/:sku/downloadable-links/samples",
            "save",
            Shape.arguments().object("sample", sampleShape("Sample")),
            request ->
                append(request, HELD_SAMPLES, () -> sample(request.object("sample"), List.of())));
  }

  @Override
  public void declare(Shape product, Shape extension) {
    extension.list(LINKS, linkShape()).list(SAMPLES, sampleShape("Sample"));
  }

  @Override
  public void save(Save save) {
    Product draft = save.draft();
    if (draft.type().equals("downloadable") && Members.has(save.extension(), LINKS)) {
      draft.put(
          HELD_LINKS,
          Members.objects(save.extension(), LINKS).stream()
              .map(sent -> link(sent, draft.get(HELD_LINKS)))
              .toList());
    }
    if (draft.type().equals("downloadable") && Members.has(save.extension(), SAMPLES)) {
      draft.put(
          HELD_SAMPLES,
          Members.objects(save.extension(), SAMPLES).stream()
              .map(sent -> sample(sent, draft.get(HELD_SAMPLES)))
              .toList());
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    if (product.type().equals("downloadable")) {
      Part.extension(json)
          .put(LINKS, Members.array(product.get(HELD_LINKS).stream()))
          .put(SAMPLES, Members.array(product.get(HELD_SAMPLES).stream()));
    }
  }

  private String append(Request request, Holding<JsonObject> holding, Supplier<JsonObject> maker) {
    Product product = products.get(request.text("sku"));
    if (!product.type().equals("downloadable")) {
      throw Refusal.bad(
          "The product needs to be the downloadable type. Verify the product and try again.");
    }
    JsonObject entry = maker.get();
    product.put(holding, Stream.concat(product.get(holding).stream(), Stream.of(entry)).toList());
    return Members.text(entry, "id");
  }

  private JsonObject link(JsonObject sent, List<JsonObject> old) {
    JsonObject link = entry(sent, "Link", linkFiles, old);
    link.mergeIn(JsonObject.of("is_shareable", 0, "price", 0, "number_of_downloads", 0))
        .mergeIn(Members.pick(sent, "is_shareable", "price", "number_of_downloads"))
        .putNull("sample_type");
    if (!Members.text(sent, "sample_type").isEmpty()) {
      link.mergeIn(location(sent, "Sample", sampleFiles, old));
    }
    return link.put("id", linkIds.keepOrNext(sent, "id", old));
  }

  private JsonObject sample(JsonObject sent, List<JsonObject> old) {
    return entry(sent, "Sample", sampleFiles, old).put("id", sampleIds.keepOrNext(sent, "id", old));
  }

  private static JsonObject entry(
      JsonObject sent, String kind, Folder folder, List<JsonObject> old) {
    if (Members.text(sent, "title").isEmpty()) {
      throw Refusal.bad(
          "The " + Columns.key(kind) + " title is empty. Enter the title and try again.");
    }
    return location(sent, kind, folder, old)
        .put("title", Columns.varchar(sent.getString("title")))
        .put("sort_order", Members.integer(sent, "sort_order", 0));
  }

  private static JsonObject location(
      JsonObject sent, String kind, Folder folder, List<JsonObject> old) {
    String prefix = Columns.key(kind) + "_";
    JsonObject location = Members.pick(sent, prefix + "type");
    return switch (Members.text(sent, prefix + "type")) {
      case "url" ->
          location.put(prefix + "url", checkedUrl(Members.text(sent, prefix + "url"), kind));
      case "file" -> location.put(prefix + "file", file(sent, prefix + "file", folder, old));
      default ->
          throw Refusal.bad("The " + Columns.key(kind) + " type is invalid. Verify and try again.");
    };
  }

  private static String checkedUrl(String url, String kind) {
    if (!LISTED_URL.matcher(url).matches()) {
      throw Refusal.bad(kind + " URL's domain is not in list of downloadable_domains in env.php.");
    }
    return url;
  }

  private static String file(JsonObject sent, String member, Folder folder, List<JsonObject> old) {
    JsonObject content = Members.object(sent, member + "_content");
    if (content.isEmpty()) {
      // A file stays in its folder when its link is gone, and a new link may name it.
      if (folder.has(Members.text(sent, member))) {
        return Members.text(sent, member);
      }
      int id = Members.integer(sent, "id", 0);
      return old.stream()
          .filter(entry -> entry.getInteger("id") == id)
          .map(entry -> Members.text(entry, member))
          .filter(path -> !path.isEmpty())
          .findFirst()
          .orElseThrow(
              () -> Refusal.bad("Provided file content must be valid base64 encoded data."));
    }
    if (Folder.decode(Members.text(content, "file_data")).length == 0) {
      throw Refusal.bad("Provided content must be valid base64 encoded data.");
    }
    if (!Folder.allows(Members.text(content, "name"))) {
      throw Refusal.bad("Provided file name contains forbidden characters.");
    }
    return folder.add(content.getString("name"));
  }

  private static Shape linkShape() {
    return sampleShape("Link")
        .integer("is_shareable", "number_of_downloads")
        .decimal("price")
        .text("link_type", "link_file", "link_url")
        .object("link_file_content", contentShape());
  }

  private static Shape sampleShape(String type) {
    return Shape.of("Downloadable", type)
        .integer("id", "sort_order")
        .text("title", "sample_type", "sample_file", "sample_url")
        .object("sample_file_content", contentShape());
  }

  private static Shape contentShape() {
    return Shape.of("Downloadable", "File\\Content").text("file_data", "name");
  }
}
