package dev.sluice.exchange.compare;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductVideo;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A product's videos. Each is known by its URL, and its preview image is compared by content. */
final class Videos {
  private final Comparison product;
  private final FetchedFiles files;
  private final Map<String, Picture> gallery;
  private final Map<String, String> marks;

  /** Changes the gallery, which is by place, and adds to the marks. */
  Videos(
      Comparison product,
      FetchedFiles files,
      Map<String, Picture> gallery,
      Map<String, String> marks) {
    this.product = product;
    this.files = files;
    this.gallery = gallery;
    this.marks = marks;
  }

  void apply(List<ProductVideo> given) {
    Set<String> named = new HashSet<>();
    for (ProductVideo video : given) {
      String place =
          gallery.entrySet().stream()
              .filter(
                  entry -> !entry.getValue().image() && video.isAt(entry.getValue().ofVideo("url")))
              .map(Map.Entry::getKey)
              .min(comparing(named::contains))
              .orElse("video " + video.url());
      named.add(place);
      gallery.put(place, wanted(video, gallery.get(place)));
    }
    if (product.replaces(given)) {
      gallery
          .entrySet()
          .removeIf(entry -> !entry.getValue().image() && !named.contains(entry.getKey()));
    }
  }

  private Picture wanted(ProductVideo video, @Nullable Picture held) {
    Optional<ProductVideo.Home> home = ProductVideo.home(video.url());
    Picture picture =
        (held != null
                ? held
                : Picture.blank(Picture.VIDEO)
                    .at(gallery.values().stream().mapToInt(Picture::position).max().orElse(0) + 1)
                    .withVideo("provider", home.map(ProductVideo.Home::provider).orElse(null)))
            .withVideo("url", video.url())
            .withVideo("title", video.title())
            .withVideo("description", video.description());
    ProductItem.Image preview = video.preview();
    if (preview == null) {
      if (held == null) {
        throw new RowFault(
            RowFault.Code.BAD_VALUE,
            ProductColumns.VIDEO_IMAGE,
            "the product does not have the video "
                + RowFault.quote(video.url())
                + " yet, and a new one needs a preview image. Name one.");
      }
      return picture;
    }
    // Under its own name, a preview that is the product's main image too would share that one's
    // file.
    String fileName = home.map(at -> at.provider() + "-" + at.id() + ".jpg").orElse(preview.name());
    return withPreview(picture, preview.name(), fileName)
        .shown(preview.label(), preview.hidden())
        .at(requireNonNullElse(preview.position(), picture.position()));
  }

  private Picture withPreview(Picture picture, String name, String fileName) {
    if (picture.isNamed(name) && (picture.upload() != null || !files.fetched().containsKey(name))) {
      return picture;
    }
    StoreSession.Media media =
        files
            .image(ProductColumns.VIDEO_IMAGE, name)
            .orElseThrow(
                () ->
                    new RowFault(
                        RowFault.Code.IMAGE,
                        ProductColumns.VIDEO_IMAGE,
                        RowFault.quote(name)
                            + " is not this video's preview in the store. Set imagesFileDir to where it lies."));
    // One whose content neither the ledger nor the store tells is sent once more, and then has a
    // mark.
    if (picture.id() != 0
        && new ImageMatch(product.marks(), files.storedHashes())
            .hash(picture.file())
            .map(media.sha256()::equals)
            .orElse(picture.isNamed(name))) {
      marks.put(ImageMatch.mark(picture.file()), ImageMatch.proof(media, name));
      return picture;
    }
    return picture.replacedBy(
        MediaNames.fileName(fileName, media.imageType()), new Picture.Upload(name, media));
  }
}
