package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of a gallery's entries each of a row's images is. Names do not tell: the store
 * renames a file whose name is taken, and an image may have new bytes under its old name. So the
 * ledger marks each stored file with its hash and the name that it came under.
 */
final class ImageMatch {
  private static final String MARK = "image ";

  /**
   * An image of the row. With an entry and current it is there; with an entry alone it replaces
   * that.
   */
  record Match(
      ProductItem.Image image,
      StoreSession.@Nullable Media media,
      @Nullable JsonNode entry,
      boolean current) {}

  private final StoreSession store;
  private final Map<String, String> marks;
  private final List<JsonNode> free;
  private final Map<String, Optional<String>> downloaded = new HashMap<>();

  ImageMatch(StoreSession store, Map<String, String> marks, JsonNode gallery) {
    this.store = store;
    this.marks = marks;
    this.free = new ArrayList<>(gallery.valueStream().toList());
    Set<String> present = free.stream().map(entry -> MARK + file(entry)).collect(toSet());
    marks.keySet().removeIf(name -> name.startsWith(MARK) && !present.contains(name));
  }

  static void mark(
      Map<String, String> marks, JsonNode entry, StoreSession.Media media, String name) {
    marks.put(MARK + file(entry), media.sha256() + " " + name);
  }

  static String file(JsonNode entry) {
    return entry.path("file").asText();
  }

  /** Takes each image with its bytes, or with none if the row names a file of the store itself. */
  List<Match> match(Map<ProductItem.Image, Optional<StoreSession.Media>> images) {
    Map<ProductItem.Image, Match> matches = new HashMap<>();
    // From the surest sign to the weakest, each over all images, so that a weak one takes no entry
    // from a sure one.
    for (int sign = 0; sign < 5; sign++) {
      for (Map.Entry<ProductItem.Image, Optional<StoreSession.Media>> wanted : images.entrySet()) {
        ProductItem.Image image = wanted.getKey();
        StoreSession.Media media = wanted.getValue().orElse(null);
        for (int i = 0; i < free.size() && !matches.containsKey(image); i++) {
          if (media == null
              ? file(free.get(i)).equals(image.name())
              : fits(sign, free.get(i), image.name(), media)) {
            JsonNode entry = free.remove(i);
            boolean current =
                media == null || hash(entry).orElse(media.sha256()).equals(media.sha256());
            if (current && media != null) {
              mark(marks, entry, media, image.name());
            }
            matches.put(image, new Match(image, media, entry, current));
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

  private boolean fits(int sign, JsonNode entry, String name, StoreSession.Media media) {
    String mark = marks.getOrDefault(MARK + file(entry), "");
    String fileName = MediaNames.fileName(name, media.imageType());
    return switch (sign) {
      case 0 -> mark.equals(media.sha256() + " " + name);
      case 1 ->
          (mark.startsWith(media.sha256()) || mark.isEmpty())
              && MediaNames.sameName(file(entry), fileName)
              && hash(entry).equals(Optional.of(media.sha256()));
      case 2 ->
          StringUtils.substringAfter(mark, " ").equals(name)
              || file(entry).equals(name)
              || (mark.isEmpty() && Strings.CI.endsWith(file(entry), "/" + fileName));
      case 3 -> mark.startsWith(media.sha256());
      default ->
          mark.isEmpty() && MediaNames.sameName(file(entry), fileName) && hash(entry).isEmpty();
    };
  }

  /** From the ledger, or else from the store's own copy. Empty if neither has it. */
  private Optional<String> hash(JsonNode entry) {
    String mark = marks.get(MARK + file(entry));
    return mark != null
        ? Optional.of(StringUtils.substringBefore(mark, " "))
        : downloaded.computeIfAbsent(file(entry), store::storedImageHash);
  }
}
