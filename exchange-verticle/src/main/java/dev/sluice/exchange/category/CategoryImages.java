package dev.sluice.exchange.category;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.SourceSpec;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the image that a row names into a value of the category's attribute, which is the path of a
 * file in the store. No file is ever deleted, so an undo has only to put the earlier path back.
 *
 * @param marks the category's, which learn the hash of each image's source
 */
record CategoryImages(StoreSession store, Batch batch, Map<String, String> marks) {
  static final String LEFT_OUT =
      "Some categories' images were left out, for lack of Sluice's Magento module or of imagesFileDir. Their rows say which.";

  private static final String FOLDER = "/media/catalog/category/";
  private static final Pattern IN_MEDIA = Pattern.compile("(/pub)?/media(/[^/.][^/]*)+");

  /**
   * Takes the value that a scope shows, and gives that back if it is the same image. Empty if the
   * import has no means to write it, and {@code leftOut} then hears why. Throws a RowFault.
   */
  Optional<String> value(String name, String scope, String held, Consumer<String> leftOut) {
    StoreSession.Media media;
    try {
      media = store.image(name);
    } catch (ImportFault fault) {
      // An export names the store's own files, which need no source.
      if (name.equals(held) || (IN_MEDIA.matcher(name).matches() && served(name).isPresent())) {
        return Optional.of(name);
      }
      if (!SourceSpec.isUrl(name)
          && batch.options().imagesFileDir() == null
          && batch.imageArchive() == null) {
        leftOut.accept(
            "The import names no place for images: set imagesFileDir. " + Causes.of(fault));
        return Optional.empty();
      }
      throw MediaNames.unfetched(CategoryItem.IMAGE, name, Causes.of(fault));
    }
    MediaNames.requireImage(CategoryItem.IMAGE, name, media);
    String mark = "image " + scope;
    if ((held + " " + media.sha256()).equals(marks.get(mark))) {
      return Optional.of(held);
    }
    String file = MediaNames.fileName(name, media.imageType());
    Optional<String> there =
        Stream.of(held, FOLDER + file)
            .filter(path -> !path.isEmpty() && served(path).equals(Optional.of(media.sha256())))
            .findFirst();
    if (there.isEmpty() && ModuleRoutes.current(store).isEmpty()) {
      leftOut.accept(
          ModuleRoutes.needed(
              store,
              "Magento's API takes no image for a category. Copy it to pub"
                  + FOLDER
                  + file
                  + " on the store. Sending it there needs"));
      return Optional.empty();
    }
    if (there.isEmpty() && batch.checkOnly()) {
      return Optional.of(file + " (a new file)");
    }
    String value = there.orElseGet(() -> upload(file, media));
    marks.put(mark, value + " " + media.sha256());
    return Optional.of(value);
  }

  /** In older stores the value is only the file's name. */
  private Optional<String> served(String value) {
    return store.servedImageHash(
        StoreCall.encode(value.startsWith("/") ? value : FOLDER + value).replace("%2F", "/"));
  }

  private String upload(String file, StoreSession.Media media) {
    ObjectNode payload = Wire.object();
    payload
        .putArray("images")
        .addObject()
        .put("name", file)
        .put("type", media.imageType())
        .put("base64_encoded_data", new Picture.Upload(file, media).base64());
    try {
      ModuleWrites.Result result =
          new ModuleWrites.Result(
              ModuleRoutes.call(
                      store::call, "categories/images", payload, StoreCall.Effect.REPEATABLE)
                  .path(0),
              null);
      if (!result.status().equals("saved")) {
        throw new RowFault(
            RowFault.Code.IMAGE,
            CategoryItem.IMAGE,
            "the store's Sluice module did not take "
                + RowFault.quote(file)
                + ": "
                + result.reason());
      }
      return result.outcome().path("value").asText();
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.TOO_LARGE && store.halve(media)) {
        return upload(file, media);
      }
      throw refusal.toRowFault(CategoryItem.IMAGE);
    }
  }
}
