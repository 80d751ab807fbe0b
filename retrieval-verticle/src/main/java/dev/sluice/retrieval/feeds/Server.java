package dev.sluice.retrieval.feeds;

import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.settings.Trust;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import org.apache.commons.lang3.StringUtils;

/**
 * A server's address and login, from a feed's {@code sourceDefinition}, {@code user} and {@code
 * password}.
 */
public record Server(
    String scheme,
    String host,
    int port,
    String path,
    String user,
    String password,
    Optional<AddressPolicy> rules) {

  /** Takes the usual port of each scheme that is allowed. */
  public static Server read(SettingsTree source, NodeContext node, Map<String, Integer> ports) {
    Supplier<BadSettings> mistake =
        () ->
            source.mistake(
                "sourceDefinition",
                "must be an address such as "
                    + new TreeSet<>(ports.keySet()).first()
                    + "://host/name");
    URI url;
    try {
      url = new URI(source.required("sourceDefinition").replace(" ", "%20"));
    } catch (java.net.URISyntaxException e) {
      throw mistake.get();
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    if (!ports.containsKey(scheme) || Urls.host(url).isEmpty() || url.getRawQuery() != null) {
      throw mistake.get();
    }
    String login = Urls.credentials(url);
    return new Server(
        scheme,
        Urls.host(url),
        url.getRawAuthority().matches(".*:\\d{1,5}")
            ? Integer.parseInt(StringUtils.substringAfterLast(url.getRawAuthority(), ":"))
            : ports.get(scheme),
        url.getPath(),
        login.isEmpty() ? source.required("user") : StringUtils.substringBefore(login, ":"),
        source.text("password").orElse(StringUtils.substringAfter(login, ":")),
        source.typedIn() ? Optional.of(new AddressPolicy(node.settings())) : Optional.empty());
  }

  /** Whether a key or a certificate is given as its text. Only sluice.yml may name a file. */
  static boolean isText(SettingsTree source, String given) {
    return source.typedIn() || given.contains("-----BEGIN ");
  }

  /** Java's authorities, the node's, and those of the source's {@code certificate}. */
  public static TrustManagerFactory trust(SettingsTree source, NodeContext node) {
    List<Path> ofNode = node.settings().outbound().certificates();
    return isText(source, source.text("certificate").orElse(""))
        ? Trust.managers(ofNode, Trust.pasted(source, "certificate").orElse(null))
        : Trust.managers(
            Stream.concat(ofNode.stream(), Trust.named(source, "certificate", "").stream())
                .toList());
  }

  /** What to connect to. Under the rules on addresses it is the very address that was checked. */
  public String target() {
    return rules.map(policy -> policy.resolve(host, port).getHostAddress()).orElse(host);
  }

  /** The login's own folder, if the address names none. */
  String folder() {
    return path.isEmpty() ? "." : path;
  }

  @Override
  public String toString() {
    return scheme + "://" + host + ":" + port + path;
  }
}
