package dev.sluice.retrieval.feeds;

import dev.sluice.shared.web.AddressPolicy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.net.DefaultSocketFactory;

/**
 * Sockets that keep to the node's rules on addresses. SQL Server may answer a login by naming
 * another server, and its driver then goes there.
 */
public final class CheckedSockets extends DefaultSocketFactory {
  private final AddressPolicy policy;

  /** The driver makes it by its name. Takes the allowed hosts, with commas between them. */
  public CheckedSockets(String allowed) {
    this.policy = new AddressPolicy(List.of(StringUtils.split(allowed, ',')));
  }

  @Override
  public Socket createSocket() {
    return new Socket() {
      @Override
      public void connect(SocketAddress endpoint, int timeout) throws IOException {
        InetSocketAddress named = (InetSocketAddress) endpoint;
        InetAddress checked = policy.resolve(named.getHostString(), named.getPort());
        super.connect(new InetSocketAddress(checked, named.getPort()), timeout);
      }
    };
  }
}
