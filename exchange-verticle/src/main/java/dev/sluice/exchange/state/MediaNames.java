package dev.sluice.exchange.state;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.SourceSpec;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The names that files have in rows, and those that the store gives them. */
public final class MediaNames {
  /** The store refuses names of more than 90 characters, and may add a number. */
  private static final int LONGEST = 70;

  private static final Map<String, List<String>> EXTENSIONS =
      Map.of(
          "image/jpeg",
          List.of("jpg", "jpeg"),
          "image/png",
          List.of("png"),
          "image/gif",
          List.of("gif"));

  private MediaNames() {}

  /** A name that the store takes: no odd signs, and for an image the ending of its real type. */
  public static String fileName(String name, @Nullable String imageType) {
    String path =
        SourceSpec.isUrl(name) ? name.replaceFirst("[?#].*", "").replace("%20", " ") : name;
    String last =
        StringUtils.stripAccents(
            path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    String extension = StringUtils.substringAfterLast(last, ".").replaceAll("[^A-Za-z0-9]", "");
    List<String> fitting =
        EXTENSIONS.getOrDefault(requireNonNullElse(imageType, ""), List.of(extension));
    String base =
        StringUtils.strip(
            StringUtils.left(StringUtils.substringBeforeLast(last, "."), LONGEST)
                .replaceAll("[^A-Za-z0-9_.-]+", "_"),
            "_.");
    return StringUtils.defaultIfEmpty(base, "file")
        + "."
        + (fitting.contains(extension.toLowerCase(Locale.ROOT)) ? extension : fitting.get(0));
  }

  /** The fault of a row whose file cannot be had. */
  public static RowFault unfetched(String column, String name, String problem) {
    return new RowFault(
        RowFault.Code.IMAGE,
        column,
        "\"" + StringUtils.abbreviateMiddle(name, "...", 200) + "\" cannot be fetched. " + problem);
  }

  /** Fails the row unless a fetched file is an image. */
  public static void requireImage(String column, String name, StoreSession.Media file) {
    if (file.imageType() == null) {
      throw new RowFault(
          RowFault.Code.IMAGE,
          column,
          RowFault.quote(name) + " is not a JPEG, PNG, GIF or WebP image.");
    }
  }

  /** Whether it is a path such as the store gives its files: /a/b/abc.jpg. */
  public static boolean filed(String name) {
    return name.matches("/[\\w-]/[\\w-]/[\\w-][\\w.-]*");
  }

  /**
   * Whether a stored path is the file name, perhaps with the _1 that the store adds to a taken one.
   */
  public static boolean sameName(String stored, String fileName) {
    return stored.matches(
        "(?i).*/"
            + Pattern.quote(StringUtils.substringBeforeLast(fileName, "."))
            + "(_\\d+)*\\."
            + Pattern.quote(StringUtils.substringAfterLast(fileName, ".")));
  }
}
