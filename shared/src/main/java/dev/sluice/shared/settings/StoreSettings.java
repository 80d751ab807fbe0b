package dev.sluice.shared.settings;

import dev.sluice.shared.request.Guards;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a node reaches one store.
 *
 * @param address tells stores apart in the ledger and the cluster: the URL, for a real store
 * @param queueWait how long the store's queue may stand still before it is looked into
 */
public record StoreSettings(
    URI url,
    String address,
    Login login,
    boolean welcomeEmails,
    StoreLimits limits,
    Guards guards,
    Duration queueWait,
    Approach approach) {
  /** For a store that nothing stands in front of. */
  public StoreSettings(
      URI url,
      String address,
      Login login,
      boolean welcomeEmails,
      StoreLimits limits,
      Guards guards,
      Duration queueWait) {
    this(
        url,
        address,
        login,
        welcomeEmails,
        limits,
        guards,
        queueWait,
        new Approach(null, Map.of(), Outbound.DIRECT, null, false));
  }

  /**
   * What gets a call past the things in front of a store. The headers never show in a log.
   *
   * @param certificate the PEM text of one more authority to trust
   * @param typedIn whether the store was set up over the API, so that the rules on addresses hold
   */
  public record Approach(
      @Nullable Password basicAuth,
      Map<String, String> headers,
      Outbound outbound,
      @Nullable String certificate,
      boolean typedIn) {
    @Override
    public String toString() {
      return "headers " + headers.keySet();
    }
  }

  /** How a message names a setting: for a node's settings, or for a store from the console. */
  public String setting(String inSettings, String inConsole) {
    return approach.typedIn() ? inConsole : inSettings;
  }

  /** Starts the address of a sandbox store that lives within a node, and ends with it. */
  public static final String SANDBOX = "the built-in sandbox";

  public static final String SANDBOX_GONE =
      "The import ran on the built-in sandbox, which is gone with all that it held. No real store was changed.";

  public static boolean isSandbox(String address) {
    return address.startsWith(SANDBOX);
  }

  /** Credentials. They never show in a log. */
  public sealed interface Login {}

  /** An admin user, for whom tokens are fetched. */
  public record Admin(String user, String password) implements Login {
    @Override
    public String toString() {
      return "admin user " + user;
    }
  }

  /** An integration's OAuth 1.0a keys. */
  public record Integration(
      String consumerKey, String consumerSecret, String accessToken, String accessTokenSecret)
      implements Login {
    @Override
    public String toString() {
      return "integration keys";
    }
  }
}
