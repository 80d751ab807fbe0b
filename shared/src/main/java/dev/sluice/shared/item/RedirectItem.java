package dev.sluice.shared.item;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.text.Names;
import java.net.URLDecoder;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A redirect of the storefront.
 *
 * @param path decoded, and without a slash at either end
 * @param view null for every store view
 * @param target a path or a URL; null removes the redirect
 * @param type 301 or 302; null keeps the store's, and is 301 for a new one
 */
public record RedirectItem(
    String path, @Nullable Integer view, @Nullable String target, @Nullable Integer type) {
  public static final String PATH = "request_path";
  public static final String TARGET = "target_path";
  public static final String TYPE = "redirect_type";
  public static final List<String> COLUMNS = List.of(PATH, "store_view_code", TARGET, TYPE);

  /** The target that is the home page. */
  public static final String HOME = "/";

  /** The path that a shopper asks for by a link, without its query. */
  public static String pathOf(String link) {
    String path = link.replaceFirst("(?i)^https?://[^/?#]*", "").replaceFirst("(?s)[?#].*", "");
    try {
      String decoded = URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
      // Escapes of another encoding stay, and Magento finds them as they are.
      path = decoded.indexOf('\ufffd') < 0 ? decoded : path;
    } catch (IllegalArgumentException plainPercentSign) {
      return StringUtils.strip(path, "/");
    }
    return StringUtils.strip(path, "/");
  }

  /** The same for all spellings of a path that Magento takes for one. */
  public static String key(String path) {
    return Names.key(StringUtils.strip(path, "/"));
  }
}
