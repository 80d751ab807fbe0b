package dev.sluice.shared.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.request.SourceSpec;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads URLs as people paste them. */
public final class Urls {
  private static final Pattern UNSAFE =
      Pattern.compile("[^\\x21-\\x7e]+|[\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

  private Urls() {}

  /** Empty unless it is an http or https URL with a host. */
  public static Optional<URI> parse(String text) {
    return resolve(URI.create(""), text);
  }

  public static Optional<URI> resolve(URI base, String text) {
    try {
      String escaped =
          UNSAFE.matcher(text.strip()).replaceAll(match -> StoreCall.encode(match.group()));
      int path = escaped.indexOf('/', escaped.indexOf("//") + 2);
      if (path >= 0) {
        escaped =
            escaped.substring(0, path)
                + escaped.substring(path).replace("[", "%5B").replace("]", "%5D");
      }
      URI url =
          SourceSpec.isUrl(escaped)
              ? new URI(escaped)
              : base.resolve(
                  new URI(escaped.startsWith("?") ? base.getRawPath() + escaped : escaped));
      if (url.getRawPath() != null && url.getRawPath().isEmpty() && url.getRawQuery() == null) {
        url = url.resolve("/");
      }
      return SourceSpec.isUrl(url.toString()) && !host(url).isEmpty() && port(url) <= 65535
          ? Optional.of(url)
          : Optional.empty();
    } catch (URISyntaxException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Read from the authority, since URI knows no host with an underscore in it. */
  public static String host(URI url) {
    return hostAndPort(url).replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
  }

  public static int port(URI url) {
    String port = StringUtils.stripStart(hostAndPort(url).substring(host(url).length()), ":");
    if (port.isEmpty()) {
      return secure(url) ? 443 : 80;
    }
    return Integer.parseInt(port);
  }

  public static boolean secure(URI url) {
    return "https".equalsIgnoreCase(url.getScheme());
  }

  public static String origin(URI url) {
    return url.getScheme().toLowerCase(Locale.ROOT) + "://" + host(url) + ":" + port(url);
  }

  /** The user and password in front of the host, or empty. */
  public static String credentials(URI url) {
    String authority = requireNonNullElse(url.getRawAuthority(), "");
    return URLDecoder.decode(
        authority.substring(0, Math.max(0, authority.lastIndexOf('@'))).replace("+", "%2B"), UTF_8);
  }

  /** For messages: without the password or the query, which often holds a key. */
  public static String show(URI url) {
    return url.getScheme() + "://" + hostAndPort(url) + url.getRawPath();
  }

  public static String hostAndPort(URI url) {
    String authority = requireNonNullElse(url.getRawAuthority(), "");
    return authority.substring(authority.lastIndexOf('@') + 1);
  }
}
