package dev.sluice.gateway.http;

import dev.sluice.shared.web.AddressRanges;
import io.vertx.core.MultiMap;
import io.vertx.core.net.SocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Tells which client a request is from, where it has come through proxies. */
final class ClientAddresses {
  private static final String HEADER = "X-Forwarded-For";

  private final AddressRanges proxies;

  ClientAddresses(List<String> trustedProxies) {
    this.proxies =
        new AddressRanges(trustedProxies, "http.trustedProxies (SLUICE_TRUSTED_PROXIES)");
  }

  String of(SocketAddress peer, MultiMap headers) {
    return of(peer.hostAddress(), headers.getAll(HEADER));
  }

  /**
   * Each proxy adds its peer to the header's end, and a client can put anything in front. So it is
   * read from the end, for as long as trusted proxies have written it.
   */
  String of(String peer, List<String> forwardedFor) {
    Deque<String> hops =
        new ArrayDeque<>(List.of(StringUtils.split(String.join(",", forwardedFor), ", ")));
    String client = peer;
    while (!hops.isEmpty() && AddressRanges.literal(client).filter(proxies::contain).isPresent()) {
      client =
          StringUtils.left(hops.removeLast(), 100)
              .replaceFirst("^(?:\\[(.*)]|([\\d.]+))(?::\\d+)?$", "$1$2");
    }
    return client;
  }
}
