package dev.sluice.shared.web;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.Outbound;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps a request from making a node fetch what lies inside its own network. */
public final class AddressPolicy {
  private static final AddressRanges INNER =
      AddressRanges.of(
          "0.0.0.0/8",
          "10.0.0.0/8",
          "100.64.0.0/10",
          "127.0.0.0/8",
          "169.254.0.0/16",
          "172.16.0.0/12",
          "192.0.0.0/24",
          "192.168.0.0/16",
          "198.18.0.0/15",
          "224.0.0.0/3",
          "::/96",
          "64:ff9b:1::/48",
          "2001::/32",
          "fc00::/7",
          "fe80::/9",
          "ff00::/8");
  private static final AddressRanges NAT64 = AddressRanges.of("64:ff9b::/96");
  private static final AddressRanges SIX_TO_FOUR = AddressRanges.of("2002::/16");

  private final Set<String> allowedNames;
  private final AddressRanges allowedRanges;
  private final Outbound outbound;

  /** The node's own rules. */
  public AddressPolicy(Settings settings) {
    this(settings.allowedHosts(), settings.outbound());
  }

  public AddressPolicy(List<String> allowed) {
    this(allowed, Outbound.DIRECT);
  }

  /**
   * Takes host names, addresses and ranges such as 10.0.0.0/8. A name or address may have a port.
   */
  public AddressPolicy(List<String> allowed, Outbound outbound) {
    this.outbound = outbound;
    this.allowedNames =
        allowed.stream()
            .filter(entry -> !AddressRanges.takes(entry))
            .map(entry -> entry.toLowerCase(Locale.ROOT))
            .collect(toSet());
    this.allowedRanges =
        new AddressRanges(
            allowed.stream().filter(AddressRanges::takes).toList(),
            "allowedHosts (SLUICE_ALLOWED_HOSTS)");
  }

  /**
   * Throws an ImportFault unless the URL may be reached, and a PassingFault if its host is not
   * known.
   */
  public void check(URI url) {
    String host = Urls.host(url);
    // A network whose way out is a proxy may know no outside names.
    if (outbound.proxyFor(host).isEmpty() || !named(host, Urls.port(url))) {
      resolve(host, Urls.port(url));
    }
  }

  /** Checks a URL, and says where to connect for it: the proxy, or the very address checked. */
  public RequestOptions towards(URI url) {
    Optional<Outbound.Proxy> proxy = outbound.proxyFor(Urls.host(url));
    if (proxy.isPresent()) {
      // A proxy gets the host's name, since that is what its own rules go by.
      check(url);
      return new RequestOptions().setProxyOptions(HttpClients.options(proxy.get()));
    }
    return new RequestOptions()
        .setServer(
            SocketAddress.inetSocketAddress(
                new InetSocketAddress(resolve(Urls.host(url), Urls.port(url)), Urls.port(url))));
  }

  Outbound outbound() {
    return outbound;
  }

  /** The address to connect to. The caller uses this very one, so a second lookup cannot differ. */
  public InetAddress resolve(String host, int port) {
    try {
      return choose(host, port, List.of(InetAddress.getAllByName(host)));
    } catch (UnknownHostException e) {
      throw new PassingFault(
          "The host "
              + host
              + " is not known. Check the URL."
              + (outbound.proxyFor(host).isEmpty()
                  ? ""
                  : " If only the proxy can look it up, Sluice cannot check its address: add the name to SLUICE_ALLOWED_HOSTS."));
    }
  }

  InetAddress choose(String host, int port, List<InetAddress> addresses) {
    Predicate<InetAddress> allowed =
        address -> named(host, port) || allowedRanges.contain(address) || !inner(address);
    // A proxy picks an address itself, so each must be allowed.
    boolean all = outbound.proxyFor(host).isPresent();
    return addresses.stream()
        .filter(address -> all ? addresses.stream().allMatch(allowed) : allowed.test(address))
        .findFirst()
        .orElseThrow(
            () ->
                new ImportFault(
                    "The host "
                        + host
                        + " has a private, loopback or link-local address. To allow it, add it to SLUICE_ALLOWED_HOSTS."));
  }

  private boolean named(String host, int port) {
    return allowedNames.contains(host) || allowedNames.contains(host + ":" + port);
  }

  private static boolean inner(InetAddress address) {
    if (NAT64.contain(address)) {
      return inner(embedded(address, 12));
    }
    if (SIX_TO_FOUR.contain(address)) {
      return inner(embedded(address, 2));
    }
    return INNER.contain(address);
  }

  private static InetAddress embedded(InetAddress address, int from) {
    try {
      return InetAddress.getByAddress(Arrays.copyOfRange(address.getAddress(), from, from + 4));
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }
}
