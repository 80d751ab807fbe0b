package dev.sluice.shared.item;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A video of a product's gallery. What is null stays as it is.
 *
 * @param preview the image that stands for it until it is played
 */
public record ProductVideo(
    String url,
    @Nullable String title,
    @Nullable String description,
    ProductItem.@Nullable Image preview) {
  private static final Pattern YOUTUBE =
      Pattern.compile(
          "https?://(?:(?:www\\.|m\\.)?youtube(?:-nocookie)?\\.com/(?:watch\\?(?:[^#]*&)?v=|(?:embed|v|shorts|live)/)|youtu\\.be/)([\\w-]{1,32})(?:[/?&#]\\S*)?");
  private static final Pattern VIMEO =
      Pattern.compile(
          "https?://(?:www\\.|player\\.)?vimeo\\.com/(?:channels/(?:\\w+/)?|groups/[^/]*/videos/|album/\\d+/video/|video/)?(\\d{1,32})(?:[/?]\\S*)?");

  /** The storefront's player finds no id in these. */
  private static final Pattern UNPLAYABLE =
      Pattern.compile(
          "youtube\\.com/(?:shorts/|live/|(?:embed|v)/.*\\?)|youtube-nocookie\\.com/(?:watch|shorts/|live/)");

  /** Where a video lies, whatever form its URL has. */
  public record Home(String provider, String id) {}

  /** Empty unless the URL is that of one video on YouTube or Vimeo. */
  public static Optional<Home> home(String url) {
    Matcher youtube = YOUTUBE.matcher(url);
    Matcher vimeo = VIMEO.matcher(url);
    return youtube.matches()
        ? Optional.of(new Home("youtube", youtube.group(1)))
        : vimeo.matches() ? Optional.of(new Home("vimeo", vimeo.group(1))) : Optional.empty();
  }

  /** The URL in a form that the storefront plays. Empty if it has none. */
  public static Optional<String> playable(String url) {
    return home(url)
        .map(
            home ->
                UNPLAYABLE.matcher(url).find()
                    ? "https://www.youtube.com/watch?v=" + home.id()
                    : url);
  }

  /** Whether another URL leads to the same video. */
  public boolean isAt(String other) {
    return url.equals(other) || (home(url).isPresent() && home(url).equals(home(other)));
  }
}
