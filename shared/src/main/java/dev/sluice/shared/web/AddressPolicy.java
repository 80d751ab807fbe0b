package dev.sluice.shared.web;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.BadSettings;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Keeps a request from making a node fetch what lies inside its own network. */
public final class AddressPolicy {
  private static final List<IpSubnetFilterRule> INNER =
      Stream.of(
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
              "ff00::/8")
          .map(AddressPolicy::range)
          .toList();
  private static final IpSubnetFilterRule NAT64 = range("64:ff9b::/96");
  private static final IpSubnetFilterRule SIX_TO_FOUR = range("2002::/16");

  private final Set<String> allowedNames = new HashSet<>();
  private final List<IpSubnetFilterRule> allowedRanges = new ArrayList<>();

  /**
   * Takes host names, addresses and ranges such as 10.0.0.0/8. A name or address may have a port.
   */
  public AddressPolicy(List<String> allowed) {
    for (String entry : allowed) {
      if (entry.contains("/")) {
        allowedRanges.add(range(entry));
      } else if (NetUtil.isValidIpV4Address(entry) || NetUtil.isValidIpV6Address(entry)) {
        allowedRanges.add(
            range(StringUtils.strip(entry, "[]") + (entry.contains(":") ? "/128" : "/32")));
      } else {
        allowedNames.add(entry.toLowerCase(Locale.ROOT));
      }
    }
  }

  private static IpSubnetFilterRule range(String cidr) {
    try {
      return new IpSubnetFilterRule(cidr, IpFilterRuleType.ACCEPT);
    } catch (IllegalArgumentException e) {
      throw new BadSettings(
          "The setting allowedHosts (SLUICE_ALLOWED_HOSTS) has \""
              + cidr
              + "\", which is no range such as 10.0.0.0/8.");
    }
  }

  /**
   * Throws an ImportFault unless the URL may be reached, and a PassingFault if its host is not
   * known.
   */
  public void check(URI url) {
    resolve(Urls.host(url), Urls.port(url));
  }

  /** The address to connect to. The caller uses this very one, so a second lookup cannot differ. */
  InetAddress resolve(String host, int port) {
    try {
      return choose(host, port, List.of(InetAddress.getAllByName(host)));
    } catch (UnknownHostException e) {
      throw new PassingFault("The host " + host + " is not known. Check the URL.");
    }
  }

  InetAddress choose(String host, int port, List<InetAddress> addresses) {
    boolean named = allowedNames.contains(host) || allowedNames.contains(host + ":" + port);
    return addresses.stream()
        .filter(address -> named || within(allowedRanges, address) || !inner(address))
        .findFirst()
        .orElseThrow(
            () ->
                new ImportFault(
                    "The host "
                        + host
                        + " has a private, loopback or link-local address. To allow it, add it to SLUICE_ALLOWED_HOSTS."));
  }

  private static boolean inner(InetAddress address) {
    if (within(List.of(NAT64), address)) {
      return inner(embedded(address, 12));
    }
    if (within(List.of(SIX_TO_FOUR), address)) {
      return inner(embedded(address, 2));
    }
    return within(INNER, address);
  }

  private static InetAddress embedded(InetAddress address, int from) {
    try {
      return InetAddress.getByAddress(Arrays.copyOfRange(address.getAddress(), from, from + 4));
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean within(List<IpSubnetFilterRule> ranges, InetAddress address) {
    return ranges.stream().anyMatch(range -> range.matches(new InetSocketAddress(address, 0)));
  }
}
