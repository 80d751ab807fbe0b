package dev.sluice.shared.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * How a node's HTTP calls leave it.
 *
 * @param noProxy the hosts that are called directly, each with its subdomains
 * @param certificates PEM files of the authorities that are trusted besides Java's own
 */
public record Outbound(@Nullable Proxy proxy, List<String> noProxy, List<Path> certificates) {
  public static final Outbound DIRECT = new Outbound(null, List.of(), List.of());

  /** An HTTP or SOCKS 5 proxy. */
  public record Proxy(boolean socks, String host, int port, @Nullable Password login) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  public Optional<Proxy> proxyFor(String host) {
    return Optional.ofNullable(proxy)
        .filter(
            some ->
                noProxy.stream()
                    .noneMatch(
                        entry ->
                            Strings.CI.endsWith(
                                "." + host, "." + StringUtils.stripStart(entry, "*."))));
  }
}
