package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.request.Secrets;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.text.StringEscapeUtils;

/** Hides secrets in a server's words, also as a URL, XML or JSON spells them. */
public final class Mask {
  private static final String CUT = "...";
  private static final int SHORTEST_START = 4;

  /** The longest first, since one may hold another. */
  private final List<String> spellings;

  public Mask(Stream<String> secrets) {
    spellings =
        secrets
            .flatMap(Mask::readings)
            .flatMap(Mask::spellings)
            .filter(StringUtils::isNotBlank)
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  /** A quote may have been cut short within a secret. */
  public String hiddenIn(String words) {
    String hidden = words;
    for (String secret : spellings) {
      // Servers differ in the letter case of %2F.
      hidden =
          (secret.contains("%") ? Strings.CI : Strings.CS).replace(hidden, secret, Secrets.HIDDEN);
    }
    for (String secret : hidden.contains(CUT) ? spellings : List.<String>of()) {
      for (int end = secret.length() - 1; end >= SHORTEST_START; end--) {
        hidden = hidden.replace(secret.substring(0, end) + CUT, Secrets.HIDDEN + CUT);
      }
    }
    return hidden;
  }

  /** One that is written into a body may be escaped already. */
  private static Stream<String> readings(String secret) {
    return Stream.of(
        secret,
        StringEscapeUtils.unescapeXml(secret),
        secret.replaceAll("\\\\([\"\\\\/])", "$1"),
        URLDecoder.decode(secret.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8));
  }

  private static Stream<String> spellings(String secret) {
    return Stream.of(
        secret,
        StringUtils.normalizeSpace(secret),
        StoreCall.encode(secret),
        URLEncoder.encode(secret, UTF_8),
        StringEscapeUtils.escapeXml10(secret),
        new String(JsonStringEncoder.getInstance().quoteAsString(secret)));
  }
}
