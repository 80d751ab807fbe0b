package dev.sluice.shared.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node's settings.
 *
 * @param importDir the only folder that local files are read from
 * @param callsAtOnce how many calls this node makes to one store at a time
 */
public record Settings(
    Path dataDir,
    Path importDir,
    Path pluginsDir,
    @Nullable String databaseUrl,
    int databaseConnections,
    @Nullable String token,
    @Nullable String secretKey,
    List<Token> tokens,
    List<String> allowedHosts,
    int callsAtOnce,
    int maxRows,
    Http http,
    Cluster cluster,
    Map<String, StoreSettings> stores,
    Unattended unattended,
    Outbound outbound) {

  /**
   * What a gateway does by itself. It checks the feeds and reports, since they may name its
   * plugins.
   *
   * @param retentionDays 0 for ever
   */
  public record Unattended(SettingsTree feeds, SettingsTree reports, int retentionDays) {}

  public static final String DEFAULT_STORE = "default";

  /** The gateway's server. */
  public record Http(
      String host,
      int port,
      List<String> allowedOrigins,
      long maxRequestBytes,
      long maxUploadBytes,
      List<String> trustedProxies,
      @Nullable Tls tls) {}

  /** The PEM files that the gateway serves HTTPS with. */
  public record Tls(Path certificate, Path privateKey) {}

  /** A named bearer token. With no stores it may use all. */
  public record Token(String name, String secret, boolean readOnly, List<String> stores) {
    public boolean reaches(String store) {
      return stores.isEmpty() || stores.contains(store);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * The ports that nodes reach each other on. A port of 0 is the next free one.
   *
   * @param name null where it comes from the ledger, or from the node that is joined
   * @param healthPort that of a node which is no gateway
   */
  public record Cluster(
      String host,
      int port,
      int busPort,
      @Nullable Path keystore,
      @Nullable Path truststore,
      String keystorePassword,
      boolean trustedNetwork,
      @Nullable String name,
      int healthPort) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  public Settings withStore(String name, StoreSettings store) {
    Map<String, StoreSettings> all = new HashMap<>(stores);
    all.put(name, store);
    return with(http, Map.copyOf(all), secretKey);
  }

  public Settings withSecretKey(String key) {
    return with(http, stores, key);
  }

  /** For a running node, which always has a key. */
  public Vault vault() {
    return new Vault(requireNonNull(secretKey));
  }

  /** Its gateway speaks plain HTTP, on any free port of loopback. */
  public Settings forOneCommand() {
    return with(
        new Http(
            "127.0.0.1",
            0,
            List.of(),
            http.maxRequestBytes(),
            http.maxUploadBytes(),
            List.of(),
            null),
        stores,
        secretKey);
  }

  private Settings with(Http server, Map<String, StoreSettings> all, @Nullable String key) {
    return new Settings(
        dataDir,
        importDir,
        pluginsDir,
        databaseUrl,
        databaseConnections,
        token,
        key,
        tokens,
        allowedHosts,
        callsAtOnce,
        maxRows,
        server,
        cluster,
        all,
        unattended,
        outbound);
  }

  @Override
  public String toString() {
    return "Settings in " + dataDir;
  }
}
