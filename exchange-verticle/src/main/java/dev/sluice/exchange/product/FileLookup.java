package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.Downloads;
import dev.sluice.exchange.compare.FetchedFiles;
import dev.sluice.exchange.compare.Gallery;
import dev.sluice.exchange.compare.ImageMatch;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.item.ProductItem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Fetches the images and downloads that a batch's rows name, and the hashes of stored images that
 * they may be.
 */
record FileLookup(Batch batch, StoreSession store, ProductReader reader) {
  private static final int AT_ONCE = 6;

  FetchedFiles read(List<Comparison> products) {
    // An export names the store's own images, which need no source.
    boolean hasSource = batch.options().imagesFileDir() != null || batch.imageArchive() != null;
    Set<String> names = new LinkedHashSet<>();
    for (Comparison product : products) {
      images(product.wanted())
          .filter(name -> hasSource || !Gallery.stored(product, name))
          .forEach(names::add);
      // An undo names the store's own downloads, which stay on its disk when their links are gone.
      if (!product.wanted().lists().isEmpty() && !batch.options().undoes()) {
        names.addAll(Downloads.files(product));
      }
    }
    if (names.isEmpty()) {
      return FetchedFiles.NONE;
    }
    // A shop that moves brings its media folder along, and the store looks for a download there.
    Set<String> kept =
        products.stream()
            .filter(product -> product.wanted().exported())
            .flatMap(product -> Downloads.files(product).stream())
            .filter(MediaNames::filed)
            .collect(toSet());
    Set<String> pictures =
        products.stream().map(Comparison::wanted).flatMap(FileLookup::images).collect(toSet());
    Map<String, StoreSession.Media> fetched = new ConcurrentHashMap<>();
    Map<String, String> problems = new ConcurrentHashMap<>();
    Threads.sideBySide(
        List.copyOf(names),
        AT_ONCE,
        name -> {
          try {
            fetched.put(name, pictures.contains(name) ? store.image(name) : store.media(name));
          } catch (ImportFault fault) {
            if (!kept.contains(name)) {
              problems.put(name, Causes.of(fault));
            }
          }
          return name;
        });
    List<String> doubtful =
        products.stream()
            .flatMap(
                product ->
                    Gallery.held(product).stream()
                        .filter(
                            picture ->
                                picture.id() != 0
                                    && !product
                                        .marks()
                                        .containsKey(ImageMatch.mark(picture.file())))
                        .filter(
                            picture ->
                                (!picture.image() && product.wanted().videos() != null)
                                    || images(product.wanted())
                                        .anyMatch(
                                            name ->
                                                fetched.containsKey(name)
                                                    && ImageMatch.resembles(
                                                        picture.file(), name, fetched.get(name))))
                        .map(Picture::file))
            .distinct()
            .toList();
    return new FetchedFiles(fetched, problems, reader.imageHashes(doubtful, store));
  }

  /** The names of its images, and of its videos' previews. */
  static Stream<String> images(ProductItem item) {
    return Stream.concat(
            Stream.ofNullable(item.images()).flatMap(List::stream),
            Stream.ofNullable(item.videos())
                .flatMap(List::stream)
                .flatMap(video -> Stream.ofNullable(video.preview())))
        .map(ProductItem.Image::name);
  }
}
