package dev.sluice.exchange.client;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.Outbound;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.web.HttpClients;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.Strings;

/** Tells what stands between Sluice and a store, from an answer that is not Magento's. */
record Obstacles(StoreSettings store) {
  private static final Set<Integer> BLOCKED = Set.of(401, 403, 405, 406, 412, 418, 451);

  /** Those that stop every call alike, so that trying again is of no use. */
  Optional<String> lasting(Reply reply) {
    if (reply.fromMagento()) {
      return Optional.empty();
    }
    if (reply.status() == 407) {
      return Optional.of(
          HttpClients.wantsLogin(proxy().map(Object::toString).orElse("in front of the store")));
    }
    if (reply.status() != 401) {
      return Optional.empty();
    }
    return Optional.of(
        Strings.CI.startsWith(reply.challenge(), "Basic") ? basicAuth() : firewall(reply));
  }

  /** A firewall may also block one row's text, so this counts only for a call that carries none. */
  Optional<String> blocking(Reply reply) {
    return !reply.fromMagento() && BLOCKED.contains(reply.status())
        ? Optional.of(firewall(reply))
        : Optional.empty();
  }

  /** Throws an ImportFault if a call that got no answer will never get one. */
  void check(Throwable failure) {
    if (HttpClients.distrusted(failure)) {
      throw new ImportFault(
          "The store's TLS certificate is not trusted: "
              + Causes.of(failure)
              + ". Check the URL. If a private authority signed it, "
              + store.setting(
                  "name that authority's PEM file in the store's certificate (SLUICE_STORE_CERTIFICATE).",
                  "paste that authority's PEM text into the store's certificate."));
    }
    int status = HttpClients.tunnelStatus(failure);
    if (status == 407 || status == 403) {
      throw new ImportFault(
          status == 407
              ? HttpClients.wantsLogin(proxy().orElseThrow())
              : "The proxy "
                  + proxy().orElseThrow()
                  + " does not let calls through to "
                  + store.url()
                  + ". Have it allowed there, or "
                  + store.setting(
                      "set the store's proxy to none.", "add its host to SLUICE_NO_PROXY."));
    }
  }

  /** What to look at when nothing answers. */
  String silence() {
    return proxy()
        .map(
            proxy ->
                "Calls go through the proxy "
                    + proxy
                    + ". Check SLUICE_PROXY, the store's URL, and that both are up.")
        .orElse(
            "Check the store's URL, that it is up, and that no firewall is in the way. If this network's way out is a proxy, set SLUICE_PROXY.");
  }

  private String basicAuth() {
    String guarded = "The store is behind basic auth";
    String integration =
        "An admin's token cannot travel beside it, so log in with an integration's OAuth keys.";
    boolean admin = store.login() instanceof StoreSettings.Admin;
    if (store.approach().basicAuth() == null) {
      return guarded
          + ". Set the store's "
          + store.setting(
              "basicAuth (SLUICE_STORE_BASIC_USER and SLUICE_STORE_BASIC_PASSWORD).",
              "user and password for basic auth.")
          + (admin ? " " + integration : "");
    }
    return guarded
        + ", which has refused the call. Check "
        + store.setting(
            "SLUICE_STORE_BASIC_USER and SLUICE_STORE_BASIC_PASSWORD. ",
            "the user and password for basic auth. ")
        + (admin
            ? integration
            : "If they are right, the guard takes no OAuth keys beside them: have it let /rest/ through by a header, and set the store's headers.");
  }

  private String firewall(Reply reply) {
    Set<String> sent = store.approach().headers().keySet();
    return "A firewall"
        + proxy().map(proxy -> " or the proxy " + proxy).orElse("")
        + " keeps Sluice from the store: "
        + reply.problem()
        + (sent.isEmpty()
            ? " If it wants a header, set the store's headers"
                + store.setting(" (SLUICE_STORE_HEADERS).", ".")
            : " Check the headers that it gets: " + String.join(", ", new TreeSet<>(sent)) + ".")
        + " Or have it allow this machine's address.";
  }

  private Optional<Outbound.Proxy> proxy() {
    return Optional.ofNullable(store.approach().outbound().proxy());
  }
}
