package dev.sluice.sandbox;

import dev.sluice.sandbox.media.Gallery;
import io.vertx.core.buffer.Buffer;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;

/** What the store serves to anyone, outside its REST API. */
final class Storefront {
  private static final String IMAGES = "/media/catalog/product/";

  /**
   * Magento answers with its placeholder for a product image that it does not have. This one is a
   * pixel.
   */
  private static final Content PLACEHOLDER =
      new Content(
          200,
          "image/gif",
          Buffer.buffer(Base64.getDecoder().decode("R0lGODlhAQABAAAAACwAAAAAAQABAAA=")));

  private final Gallery gallery;

  private final Supplier<String> edition;

  Storefront(Gallery gallery, Supplier<String> edition) {
    this.edition = edition;
    this.gallery = gallery;
  }

  Optional<Content> serve(String method, String path) {
    if (!method.equals("GET")) {
      return Optional.empty();
    }
    if (path.equals("/magento_version")) {
      return Optional.of(Content.html(200, "Magento/2.4 (" + edition.get() + ")"));
    }
    return path.startsWith(IMAGES)
        ? Optional.of(image(path))
        : gallery
            .categoryImages()
            .file(path)
            .map(image -> new Content(200, image.type(), image.bytes()));
  }

  private Content image(String path) {
    // A gallery's file starts with a slash, and nginx merges it with one that a client adds.
    String file = ("/" + path.substring(IMAGES.length())).replaceAll("/+", "/");
    return gallery
        .file(file)
        .map(image -> new Content(200, image.type(), image.bytes()))
        .orElse(PLACEHOLDER);
  }
}
