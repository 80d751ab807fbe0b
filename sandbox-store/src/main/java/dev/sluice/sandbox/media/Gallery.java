package dev.sluice.sandbox.media;

import static java.util.Objects.requireNonNull;

import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Ids;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A product's images and videos. A role, such as the thumbnail, is an attribute that names a file.
 */
public final class Gallery implements Part {
  private static final Holding<Image> IMAGES = new Holding<>("images");
  private static final List<String> ROLES =
      List.of("image", "small_image", "thumbnail", "swatch_image");

  private static final List<String> VIDEO_FIELDS =
      List.of(
          "media_type",
          "video_provider",
          "video_url",
          "video_title",
          "video_description",
          "video_metadata");

  private final Products products;
  private final CategoryImages categoryImages = new CategoryImages();
  private final Folder folder = new Folder();
  private final Map<String, ImageFile> files = new HashMap<>();
  private final Ids ids = new Ids();

  public Gallery(Products products) {
    this.products = products;
  }

  /** The other images in the same media folder. */
  public CategoryImages categoryImages() {
    return categoryImages;
  }

  /** The image at a path such as {@code /a/b/abc.jpg}. */
  public Optional<ImageFile> file(String path) {
    return Optional.ofNullable(files.get(path));
  }

  @Override
  public void addTo(Routes routes) {
    Shape entry = Shape.arguments().object("entry", entryShape());
    routes
        .service(
            "Magento_Catalog::catalog",
            "Catalog\\Api\\ProductAttributeMediaGalleryManagementInterface")
        .get(
            "products/:sku/media",
            request -> Members.array(entries(products.get(request.text("sku")), request.storeId())))
        .post(
            "products/:sku/media",
            "create",
            entry,
            request -> {
              edit(request, 0, Stream.of(request.object("entry").putNull("id")));
              return String.valueOf(
                  products.get(request.text("sku")).get(IMAGES).stream()
                      .mapToInt(Image::id)
                      .max()
                      .orElseThrow());
            })
        .put(
            "products/:sku/media/:entryId",
            "update",
            entry,
            request -> {
              edit(
                  request,
                  request.number("entryId"),
                  Stream.of(request.object("entry").put("id", request.number("entryId"))));
              return true;
            })
        .delete(
            "products/:sku/media/:entryId",
            "remove",
            request -> edit(request, request.number("entryId"), Stream.empty()));
  }

  @Override
  public void declare(Shape product, Shape extension) {
    product.list("media_gallery_entries", entryShape());
  }

  @Override
  public void save(Save save) {
    if (Members.has(save.sent(), "media_gallery_entries")) {
      replace(save.draft(), Members.objects(save.sent(), "media_gallery_entries"), save.storeId());
      if (save.request().byModule() && save.storeId() == 0 && save.old() != null) {
        dropCopies(save.draft(), requireNonNull(save.old()));
      }
    } else if (save.storeId() != 0 && !save.request().byModule()) {
      copyIntoView(save);
    }
    // The module writes a role's label as it is given.
    ROLES.stream()
        .map(role -> role + "_label")
        .filter(code -> save.request().byModule() && save.custom().containsKey(code))
        .forEach(code -> save.set(code, save.custom().getString(code)));
  }

  /**
   * A store view's save makes the captions that the view shows its own, and a queued one the roles
   * too.
   */
  private static void copyIntoView(Save save) {
    Product draft = save.draft();
    draft.put(
        IMAGES,
        draft.get(IMAGES).stream()
            .map(image -> image.with(save.storeId(), image.caption(save.storeId())))
            .toList());
    for (String role : ROLES) {
      Stream.of(role, role + "_label")
          .filter(code -> save.request().queued() || !code.equals(role))
          .filter(code -> save.value(code) != null)
          .forEach(code -> save.set(code, save.value(code)));
    }
  }

  /** The module lets a store view follow again where its captions only repeated the default's. */
  private static void dropCopies(Product draft, Product old) {
    draft.put(
        IMAGES,
        draft.get(IMAGES).stream()
            .map(
                image ->
                    old.get(IMAGES).stream()
                        .filter(before -> before.id() == image.id())
                        .findFirst()
                        .map(before -> image.withoutCopiesOf(before.caption(0)))
                        .orElse(image))
            .toList());
  }

  @Override
  public void saved(Save save) {
    Product old = save.old();
    if (old != null) {
      free(old.get(IMAGES), save.draft().get(IMAGES));
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    json.put("media_gallery_entries", Members.array(entries(product, storeId)));
  }

  private void edit(Request request, int replacedId, Stream<JsonObject> added) {
    Product product = products.get(request.text("sku"));
    List<Image> old = product.get(IMAGES);
    if (replacedId != 0 && old.stream().noneMatch(image -> image.id() == replacedId)) {
      throw Refusal.missing(
          "No image with the provided ID was found. Verify the ID and try again.");
    }
    Stream<JsonObject> kept =
        entries(product, request.storeId()).filter(entry -> entry.getInteger("id") != replacedId);
    replace(product, Stream.concat(kept, added).toList(), request.storeId());
    free(old, product.get(IMAGES));
  }

  private void replace(Product product, List<JsonObject> entries, int storeId) {
    if (entries.isEmpty() && product.get(IMAGES).isEmpty()) {
      return;
    }
    var images = new ArrayList<Image>();
    var byRole = new HashMap<String, Image>();
    for (JsonObject sent : entries) {
      Image image = image(sent, product.get(IMAGES), storeId).captioned(sent, storeId);
      JsonObject video = Members.object(Part.extension(sent), "video_content");
      if (storeId == 0 && Members.text(sent, "media_type").equals("external-video")) {
        JsonObject kept = new JsonObject();
        VIDEO_FIELDS.forEach(
            field ->
                kept.put(
                    field,
                    Members.has(video, field) ? Columns.text(video.getString(field)) : null));
        image = image.showing(kept);
      }
      images.add(image);
      for (String role : Members.list(sent, "types", Scalars::text)) {
        byRole.put(role, image);
      }
    }
    Values values = product.values();
    for (String role : ROLES) {
      Image image = byRole.get(role);
      values =
          values
              .with(role, storeId, image == null ? "no_selection" : image.file())
              .with(
                  role + "_label", storeId, image == null ? null : image.caption(storeId).label());
    }
    product.values(values);
    product.put(IMAGES, images);
  }

  private Image image(JsonObject sent, List<Image> old, int storeId) {
    JsonObject content = Members.object(sent, "content");
    return old.stream()
        .filter(image -> image.id() == Members.integer(sent, "id", 0) && content.isEmpty())
        .findFirst()
        .orElseGet(
            () -> {
              String file = folder.add(ImageContent.checkedName(content));
              byte[] bytes = Folder.decode(content.getString("base64_encoded_data"));
              files.put(file, new ImageFile(content.getString("type"), Buffer.buffer(bytes)));
              return new Image(ids.next(), file, Map.of(), new JsonObject())
                  .captioned(sent, storeId);
            });
  }

  private void free(List<Image> old, List<Image> kept) {
    old.stream()
        .filter(image -> kept.stream().noneMatch(other -> other.id() == image.id()))
        .map(Image::file)
        .forEach(
            file -> {
              folder.remove(file);
              files.remove(file);
            });
  }

  private static Stream<JsonObject> entries(Product product, int storeId) {
    return product.get(IMAGES).stream()
        .sorted(
            Comparator.<Image>comparingInt(image -> image.caption(storeId).position())
                .thenComparingInt(image -> -image.id()))
        .map(
            image ->
                image.json(
                    storeId,
                    ROLES.stream()
                        .filter(role -> image.file().equals(product.values().get(role, storeId)))));
  }

  private static Shape entryShape() {
    return Shape.of("Catalog", "ProductAttributeMediaGalleryEntry")
        .integer("id", "position")
        .text("media_type", "label", "file")
        .flag("disabled")
        .texts("types")
        .object(
            "extension_attributes",
            Shape.of("Catalog", "ProductAttributeMediaGalleryEntryExtension")
                .object(
                    "video_content",
                    Shape.of("Framework", "VideoContent")
                        .text(VIDEO_FIELDS.toArray(String[]::new))))
        .object(
            "content",
            Shape.of("Framework", "ImageContent").text("base64_encoded_data", "type", "name"));
  }
}
