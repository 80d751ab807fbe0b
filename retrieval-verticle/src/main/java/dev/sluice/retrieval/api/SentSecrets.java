package dev.sluice.retrieval.api;

import dev.sluice.retrieval.feeds.Mask;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds what may be a secret in the calls of a source, since a server's fault may quote them. */
final class SentSecrets {
  /** Hiding anything shorter, such as a page's size, would garble the message. */
  private static final int SHORTEST = 5;

  /** A word that is long enough, and has digits, may be a key. */
  private static final Pattern KEY_LIKE =
      Pattern.compile("(?=.*\\d)(?!application/|https?:|urn:|\\d{4}-\\d\\d-).{8,}");

  /** The value of an element, an attribute, a field or a parameter that is named as a secret is. */
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:key|token|secret|pass(?:word)?|pwd|auth(?:orization)?|session(?:_?id)?|signature)"
              + "(?:(?:\\s[^<>]*)?>(?:<!\\[CDATA\\[(.*?)]]>|([^<]+)</)"
              + "|\"?\\s*[:=]\\s*(?:\\\\?\"((?:[^\"\\\\]|\\\\[^\"])++)|'([^']+)|([^\\s&\"',}]+)))");

  private SentSecrets() {}

  static Mask of(SettingsTree source, Web web) {
    SettingsTree keys = source.deferred("byKeys");
    Stream<String> written =
        Stream.concat(
            web.headers().entrySet().stream()
                .map(
                    one ->
                        one.getKey()
                            + "="
                            + one.getValue().replaceFirst("(?i)^(bearer|basic|token) ", "")),
            Stream.of(
                    Optional.ofNullable(web.url().getQuery()),
                    source.text("body"),
                    keys.text("url").map(url -> StringUtils.substringAfter(url, "?")),
                    keys.text("query"),
                    keys.text("body"))
                .flatMap(Optional::stream));
    Stream<String> likely =
        Stream.of(
                written.flatMap(SentSecrets::within),
                Stream.of("headers", "body", "byKeys").flatMap(source::variablesIn),
                Stream.of(StringUtils.substringAfter(Urls.credentials(web.url()), ":")))
            .flatMap(Function.identity())
            .map(String::strip)
            .filter(text -> text.length() >= SHORTEST && !text.contains("{{"));
    return new Mask(Stream.concat(source.text("password").stream(), likely));
  }

  private static Stream<String> within(String text) {
    return Stream.concat(
        NAMED
            .matcher(text)
            .results()
            .map(
                found ->
                    StringUtils.defaultString(
                        StringUtils.firstNonEmpty(
                            found.group(1),
                            found.group(2),
                            found.group(3),
                            found.group(4),
                            found.group(5)))),
        Arrays.stream(
                StringUtils.split(text.replaceAll("</?[\\w:.-]+", " "), " \t\r\n&=<>\"',{}[]"))
            .filter(KEY_LIKE.asMatchPredicate()));
  }
}
