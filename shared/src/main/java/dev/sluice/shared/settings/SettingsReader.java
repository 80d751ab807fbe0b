package dev.sluice.shared.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.text.Names;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Reads a node's settings from sluice.yml and the environment. The environment wins. */
public final class SettingsReader {
  private static final int MANY = 999_999_999;
  private static final int SHORTEST_KEY = 32;

  private SettingsReader() {}

  /** Throws {@link BadSettings}. */
  public static Settings read(Map<String, String> environment) {
    SettingsTree root = SettingsTree.read(environment);
    Path dataDir =
        Path.of(root.text("dataDir", "SLUICE_DATA_DIR").orElse(".sluice"))
            .toAbsolutePath()
            .normalize();
    Outbound outbound = OutboundReader.ofNode(root);
    Settings settings =
        new Settings(
            dataDir,
            root.text("importDir", "SLUICE_IMPORT_DIR")
                .map(Path::of)
                .orElse(dataDir.resolve("var/import"))
                .toAbsolutePath(),
            Path.of(
                root.text("pluginsDir", "SLUICE_PLUGINS_DIR")
                    .orElse(
                        Files.isDirectory(Path.of("plugins"))
                            ? "plugins"
                            : System.getProperty("sluice.home", ".") + "/plugins")),
            root.text("databaseUrl", "SLUICE_DATABASE_URL").orElse(null),
            root.number("databaseConnections", "SLUICE_DATABASE_CONNECTIONS", 12, 4, 256),
            root.text("token", "SLUICE_TOKEN").orElse(null),
            secretKey(root),
            tokens(root.section("tokens")),
            root.list("allowedHosts", "SLUICE_ALLOWED_HOSTS"),
            root.number("callsAtOnce", "SLUICE_CALLS_AT_ONCE", 4, 1, 256),
            root.number("maxRows", "SLUICE_MAX_ROWS", 5_000_000, 1, MANY),
            http(root.section("http")),
            cluster(root.section("cluster")),
            stores(root.section("stores"), outbound),
            new Settings.Unattended(
                root.deferred("feeds"),
                root.deferred("reports"),
                root.number("retentionDays", "SLUICE_RETENTION_DAYS", 30, 0, 36_500)),
            outbound);
    root.refuseUnknownKeys();
    return settings;
  }

  /** Reads a store that was set up over the API, with keys in camelCase. Throws BadSettings. */
  public static StoreSettings typedStore(JsonNode keys, Outbound node) {
    SettingsTree tree = SettingsTree.typed(keys);
    StoreSettings store = store(tree, tree.required("url"), suffix -> "", node);
    tree.refuseUnknownKeys();
    return store;
  }

  private static @Nullable String secretKey(SettingsTree root) {
    Optional<String> key = root.text("secretKey", "SLUICE_SECRET_KEY");
    if (key.filter(text -> text.length() < SHORTEST_KEY).isPresent()) {
      throw root.mistake(
          "secretKey",
          "SLUICE_SECRET_KEY",
          "must be "
              + SHORTEST_KEY
              + " or more random characters, such as \"openssl rand -hex 20\" prints");
    }
    return key.orElse(null);
  }

  private static Settings.Http http(SettingsTree http) {
    return new Settings.Http(
        http.text("host", "SLUICE_HOST").orElse("127.0.0.1"),
        http.number("port", "SLUICE_PORT", 8080, 0, 65535),
        http.list("allowedOrigins", "SLUICE_ALLOWED_ORIGINS"),
        (long) http.number("maxRequestMegabytes", "SLUICE_MAX_REQUEST_MEGABYTES", 64, 1, 1024)
            << 20,
        (long) http.number("maxUploadMegabytes", "SLUICE_MAX_UPLOAD_MEGABYTES", 20_480, 1, MANY)
            << 20,
        http.list("trustedProxies", "SLUICE_TRUSTED_PROXIES"),
        tls(http));
  }

  private static Settings.@Nullable Tls tls(SettingsTree http) {
    Optional<Path> certificate = http.text("certificate", "SLUICE_TLS_CERTIFICATE").map(Path::of);
    Optional<Path> key = http.text("privateKey", "SLUICE_TLS_KEY").map(Path::of);
    if (certificate.isPresent() != key.isPresent()) {
      throw http.mistake(
          "certificate",
          "SLUICE_TLS_CERTIFICATE",
          "and http.privateKey (SLUICE_TLS_KEY) go together, and one is missing");
    }
    return certificate.isPresent() ? new Settings.Tls(certificate.get(), key.orElseThrow()) : null;
  }

  private static List<Settings.Token> tokens(SettingsTree section) {
    Set<String> secrets = new HashSet<>();
    return section.keys().stream()
        .map(
            name -> {
              SettingsTree token = section.section(name);
              String secret =
                  token
                      .text("token", "")
                      .orElseThrow(() -> token.mistake("token", "", "is missing"));
              if (!secrets.add(secret)) {
                throw token.mistake("token", "", "is that of another name too");
              }
              List<String> stores = token.list("stores", "");
              if (stores.isEmpty() && token.keys().contains("stores")) {
                throw token.mistake(
                    "stores", "", "is empty. Name some, or leave the key out for all stores");
              }
              return new Settings.Token(name, secret, token.flag("readOnly", ""), stores);
            })
        .toList();
  }

  private static Settings.Cluster cluster(SettingsTree cluster) {
    return new Settings.Cluster(
        cluster.text("host", "SLUICE_CLUSTER_HOST").orElse("127.0.0.1"),
        cluster.number("port", "SLUICE_CLUSTER_PORT", 0, 0, 65535),
        cluster.number("busPort", "SLUICE_BUS_PORT", 0, 0, 65535),
        cluster.text("keystore", "SLUICE_KEYSTORE").map(Path::of).orElse(null),
        cluster.text("truststore", "SLUICE_TRUSTSTORE").map(Path::of).orElse(null),
        cluster.text("keystorePassword", "SLUICE_KEYSTORE_PASSWORD").orElse(""),
        cluster.flag("trustedNetwork", "SLUICE_TRUSTED_NETWORK"),
        cluster.text("name", "SLUICE_CLUSTER_NAME").orElse(null),
        cluster.number("healthPort", "SLUICE_HEALTH_PORT", 0, 0, 65535));
  }

  private static Map<String, StoreSettings> stores(SettingsTree section, Outbound outbound) {
    Set<String> names = new LinkedHashSet<>(section.keys());
    names.add(Settings.DEFAULT_STORE);
    Map<String, StoreSettings> stores = new HashMap<>();
    for (String name : names) {
      UnaryOperator<String> variable =
          suffix -> name.equals(Settings.DEFAULT_STORE) ? "SLUICE_STORE_" + suffix : "";
      SettingsTree store = section.section(name);
      Optional<String> url = store.text("url", variable.apply("URL"));
      if (url.isPresent()) {
        stores.put(name, store(store, url.get(), variable, outbound));
      } else if (!store.keys().isEmpty()
          || store.text("user", variable.apply("USER")).isPresent()) {
        throw store.mistake("url", variable.apply("URL"), "is missing");
      }
    }
    return Map.copyOf(stores);
  }

  private static StoreSettings store(
      SettingsTree store, String text, UnaryOperator<String> variable, Outbound outbound) {
    String address = Strings.CS.removeEnd(StringUtils.stripEnd(text.strip(), "/"), "/rest");
    URI url;
    try {
      url = new URI(address);
    } catch (URISyntaxException e) {
      url = URI.create("");
    }
    if (!SourceSpec.isUrl(address)
        || url.getHost() == null
        || url.getRawUserInfo() != null
        || url.getPort() > 65535
        || url.getRawQuery() != null
        || url.getRawFragment() != null) {
      throw store.mistake(
          "url",
          variable.apply("URL"),
          "must be the store's address, such as https://shop.example.com"
              + (url.getRawUserInfo() == null
                  ? ""
                  : ". A user and a password for basic auth go into basicAuth"
                      + (store.typedIn()
                          ? ""
                          : " (SLUICE_STORE_BASIC_USER and SLUICE_STORE_BASIC_PASSWORD)")));
    }
    SettingsTree limits = store.section("limits");
    SettingsTree guards = store.section("guards");
    return new StoreSettings(
        url,
        address,
        login(store, variable),
        store.flag("welcomeEmails", variable.apply("WELCOME_EMAILS")),
        new StoreLimits(
            limits.number("callsAtOnce", variable.apply("CALLS_AT_ONCE"), 16, 1, MANY),
            limits.number("openOperations", variable.apply("OPEN_OPERATIONS"), 100, 1, MANY),
            limits.number("callsPerSecond", variable.apply("CALLS_PER_SECOND"), 0, 0, MANY),
            limits.number("callsPerMinute", variable.apply("CALLS_PER_MINUTE"), 0, 0, MANY),
            limits.number("callsPerHour", variable.apply("CALLS_PER_HOUR"), 0, 0, MANY),
            limits.number("callsPerDay", variable.apply("CALLS_PER_DAY"), 0, 0, MANY)),
        Guards.read(key -> guards.amount(key, variable.apply(capitals(key)))),
        Duration.ofSeconds(
            store.number("queueWaitSeconds", variable.apply("QUEUE_WAIT_SECONDS"), 10, 1, 3600)),
        OutboundReader.ofStore(store, variable, url.getHost(), outbound));
  }

  private static StoreSettings.Login login(SettingsTree store, UnaryOperator<String> variable) {
    Function<String, String> variableOf = key -> variable.apply(capitals(key));
    UnaryOperator<String> required =
        key ->
            store
                .text(key, variableOf.apply(key))
                .orElseThrow(
                    () ->
                        store.mistake(
                            key,
                            variableOf.apply(key),
                            "is missing. Give an admin's user and password, or an integration's four OAuth keys"));
    List<String> given =
        Stream.of(
                "user",
                "password",
                "consumerKey",
                "consumerSecret",
                "accessToken",
                "accessTokenSecret")
            .filter(key -> store.text(key, variableOf.apply(key)).isPresent())
            .toList();
    if (List.of("user", "password").containsAll(given)) {
      return new StoreSettings.Admin(required.apply("user"), required.apply("password"));
    }
    return new StoreSettings.Integration(
        required.apply("consumerKey"),
        required.apply("consumerSecret"),
        required.apply("accessToken"),
        required.apply("accessTokenSecret"));
  }

  private static String capitals(String key) {
    return Names.snake(key).toUpperCase(Locale.ROOT);
  }
}
