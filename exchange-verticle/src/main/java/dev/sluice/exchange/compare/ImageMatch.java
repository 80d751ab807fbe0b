package dev.sluice.exchange.compare;

import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of a gallery's pictures each of a row's images is. Names do not tell: the store
 * renames a file whose name is taken, and an image may have new bytes under its old name. So the
 * ledger marks each stored file with its hash and the name that it came under.
 *
 * @param storedHashes those of files with no mark
 */
public record ImageMatch(Map<String, String> marks, Map<String, String> storedHashes) {
  public static final String MARK = "image ";
  private static final int SIGNS = 5;

  /**
   * An image of the row. With a picture and current it is there; with a picture alone it replaces
   * that.
   */
  record Match(
      ProductItem.Image image,
      StoreSession.@Nullable Media media,
      @Nullable Picture picture,
      boolean current) {}

  public static String mark(String file) {
    return MARK + file;
  }

  public static String proof(StoreSession.Media media, String name) {
    return media.sha256() + " " + name;
  }

  /** Whether a stored file could be the image by its name, so that its hash decides. */
  public static boolean resembles(String file, String name, StoreSession.Media media) {
    return file.equals(name)
        || MediaNames.sameName(file, MediaNames.fileName(name, media.imageType()));
  }

  /** Takes each image with its bytes, or with none if the row names a file of the store itself. */
  List<Match> match(
      Map<ProductItem.Image, Optional<StoreSession.Media>> images, List<Picture> gallery) {
    List<Picture> free = new ArrayList<>(gallery);
    Map<ProductItem.Image, Match> matches = new HashMap<>();
    // From the surest sign to the weakest, each over all images, so that a weak one takes no
    // picture from a sure one.
    for (int sign = 0; sign < SIGNS; sign++) {
      for (Map.Entry<ProductItem.Image, Optional<StoreSession.Media>> wanted : images.entrySet()) {
        ProductItem.Image image = wanted.getKey();
        StoreSession.Media media = wanted.getValue().orElse(null);
        for (int i = 0; i < free.size() && !matches.containsKey(image); i++) {
          String file = free.get(i).file();
          if (media == null ? file.equals(image.name()) : fits(sign, file, image.name(), media)) {
            matches.put(
                image,
                new Match(
                    image,
                    media,
                    free.remove(i),
                    media == null || hash(file).orElse(media.sha256()).equals(media.sha256())));
          }
        }
      }
    }
    return images.entrySet().stream()
        .map(
            wanted ->
                matches.getOrDefault(
                    wanted.getKey(),
                    new Match(wanted.getKey(), wanted.getValue().orElse(null), null, false)))
        .toList();
  }

  private boolean fits(int sign, String file, String name, StoreSession.Media media) {
    String mark = marks.getOrDefault(mark(file), "");
    Supplier<String> fileName = () -> MediaNames.fileName(name, media.imageType());
    return switch (sign) {
      case 0 -> mark.equals(proof(media, name));
      case 1 ->
          hash(file).equals(Optional.of(media.sha256()))
              && MediaNames.sameName(file, fileName.get());
      case 2 ->
          StringUtils.substringAfter(mark, " ").equals(name)
              || file.equals(name)
              || (mark.isEmpty() && Strings.CI.endsWith(file, "/" + fileName.get()));
      case 3 -> mark.startsWith(media.sha256());
      default -> hash(file).isEmpty() && MediaNames.sameName(file, fileName.get());
    };
  }

  /** From the ledger, or else from the store's own copy. Empty if neither has it. */
  Optional<String> hash(String file) {
    String mark = marks.get(mark(file));
    return mark != null
        ? Optional.of(StringUtils.substringBefore(mark, " "))
        : Optional.ofNullable(storedHashes.get(file));
  }
}
