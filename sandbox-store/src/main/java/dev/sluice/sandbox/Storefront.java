package dev.sluice.sandbox;

import dev.sluice.sandbox.media.Gallery;
import java.util.Optional;
import java.util.function.Supplier;

/** What the store serves to anyone, outside its REST API. */
final class Storefront {
  private static final String IMAGES = "/media/catalog/product/";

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
    return path.startsWith(IMAGES) ? Optional.of(image(path)) : Optional.empty();
  }

  private Content image(String path) {
    // A gallery's file starts with a slash, and nginx merges it with one that a client adds.
    String file = ("/" + path.substring(IMAGES.length())).replaceAll("/+", "/");
    return gallery
        .file(file)
        .map(image -> new Content(200, image.type(), image.bytes()))
        .orElseGet(() -> Content.errorPage(404));
  }
}
