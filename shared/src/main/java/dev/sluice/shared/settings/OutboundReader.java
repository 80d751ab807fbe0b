package dev.sluice.shared.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Reads the settings that get calls past proxies, private authorities and guards. */
final class OutboundReader {
  private OutboundReader() {}

  static Outbound ofNode(SettingsTree root) {
    return new Outbound(
        proxy(root, "SLUICE_PROXY", null),
        root.list("noProxy", "SLUICE_NO_PROXY"),
        Trust.named(root, "trustedCertificates", "SLUICE_TRUSTED_CERTIFICATES"));
  }

  /** A store's own proxy takes the node's place, and its authority adds to the node's. */
  static StoreSettings.Approach ofStore(
      SettingsTree store, UnaryOperator<String> variable, String host, Outbound node) {
    if (store.typedIn()) {
      return ofTypedStore(store, host, node);
    }
    return new StoreSettings.Approach(
        basicAuth(store.section("basicAuth"), variable),
        headers(store, variable.apply("HEADERS")),
        new Outbound(
            proxy(store, variable.apply("PROXY"), node.proxyFor(host).orElse(null)),
            List.of(),
            Stream.concat(
                    node.certificates().stream(),
                    Trust.named(store, "certificate", variable.apply("CERTIFICATE")).stream())
                .toList()),
        null,
        false);
  }

  /** It names no file and no proxy, since either would lead round the node's rules. */
  private static StoreSettings.Approach ofTypedStore(
      SettingsTree store, String host, Outbound node) {
    if (store.text("proxy").isPresent()) {
      throw store.mistake(
          "proxy",
          "can be set only in sluice.yml. This store is called through SLUICE_PROXY, if that is set");
    }
    return new StoreSettings.Approach(
        basicAuth(store.section("basicAuth"), suffix -> ""),
        headers(store, ""),
        new Outbound(node.proxyFor(host).orElse(null), List.of(), node.certificates()),
        Trust.pasted(store, "certificate").orElse(null),
        true);
  }

  private static @Nullable Password basicAuth(SettingsTree basic, UnaryOperator<String> variable) {
    Optional<String> user = basic.text("user", variable.apply("BASIC_USER"));
    Optional<String> password = basic.text("password", variable.apply("BASIC_PASSWORD"));
    if (user.isEmpty() && password.isPresent()) {
      throw basic.mistake("user", variable.apply("BASIC_USER"), "is missing");
    }
    return user.map(name -> new Password(name, password.orElse(""))).orElse(null);
  }

  /** The variable has a line for each header. */
  private static Map<String, String> headers(SettingsTree store, String variable) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(store.pairs("headers"));
    store
        .variable(variable)
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(
            line ->
                headers.put(
                    line.contains(":") ? StringUtils.substringBefore(line, ":").strip() : "",
                    StringUtils.substringAfter(line, ":").strip()));
    headers.forEach(
        (name, value) -> {
          if (!name.matches("[\\w.-]+") || !StringUtils.isAsciiPrintable(value)) {
            throw store.mistake(
                "headers", variable, "must hold headers such as \"X-Key: value\", in plain ASCII");
          }
          if (name.equalsIgnoreCase("Authorization")) {
            throw store.mistake(
                "headers",
                variable,
                "cannot hold Authorization, which carries Magento's login. For basic auth, set basicAuth");
          }
        });
    return Map.copyOf(headers);
  }

  private static Outbound.@Nullable Proxy proxy(
      SettingsTree section, String variable, Outbound.@Nullable Proxy otherwise) {
    String text = section.text("proxy", variable).orElse("").strip();
    if (text.isEmpty() || text.equalsIgnoreCase("none")) {
      return text.isEmpty() ? otherwise : null;
    }
    try {
      URI url = new URI(text.contains("://") ? text : "http://" + text).parseServerAuthority();
      boolean socks = Strings.CI.equalsAny(url.getScheme(), "socks5", "socks5h");
      if ((socks || "http".equalsIgnoreCase(url.getScheme()))
          && url.getHost() != null
          && url.getPort() <= 65535) {
        return new Outbound.Proxy(
            socks,
            url.getHost(),
            url.getPort() > 0 ? url.getPort() : socks ? 1080 : 80,
            Password.in(url));
      }
    } catch (URISyntaxException e) {
      // Its message would show the password.
    }
    throw section.mistake(
        "proxy",
        variable,
        "must look like http://user:password@proxy.example.com:3128, or start with socks5://. Escape signs in the password, such as @ as %40");
  }
}
