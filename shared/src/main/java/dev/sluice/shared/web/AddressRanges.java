package dev.sluice.shared.web;

import dev.sluice.shared.settings.BadSettings;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;

/** Addresses, and ranges such as 10.0.0.0/8. */
public final class AddressRanges {
  private final List<IpSubnetFilterRule> ranges;

  /** Throws a BadSettings that names the setting. */
  public AddressRanges(List<String> entries, String setting) {
    this.ranges = entries.stream().map(entry -> range(entry, setting)).toList();
  }

  static AddressRanges of(String... ranges) {
    return new AddressRanges(List.of(ranges), "");
  }

  /** Whether an entry is an address or a range, and not a name. */
  static boolean takes(String entry) {
    return entry.contains("/") || literal(entry).isPresent();
  }

  /** Looks no name up. */
  public static Optional<InetAddress> literal(String text) {
    return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text));
  }

  public boolean contain(InetAddress address) {
    return ranges.stream().anyMatch(range -> range.matches(new InetSocketAddress(address, 0)));
  }

  private static IpSubnetFilterRule range(String entry, String setting) {
    String[] parts = entry.split("/", 2);
    try {
      InetAddress address = literal(parts[0]).orElseThrow(IllegalArgumentException::new);
      return new IpSubnetFilterRule(
          address,
          parts.length == 2 ? Integer.parseInt(parts[1]) : address.getAddress().length * 8,
          IpFilterRuleType.ACCEPT);
    } catch (IllegalArgumentException e) {
      throw new BadSettings(
          "The setting "
              + setting
              + " has \""
              + entry
              + "\", which is no address, and no range such as 10.0.0.0/8.");
    }
  }
}
