package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Connection;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.SettingsReader;
import dev.sluice.shared.settings.StoreSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;

/**
 * An import waits for a store that is down. At a prompt, that is more likely a mistyped address.
 */
final class StoreReach {
  private static final int WAIT_MILLIS = 10_000;

  private StoreReach() {}

  static void check(String store) {
    StoreSettings settings =
        Connection.remote() ? null : SettingsReader.read(System.getenv()).stores().get(store);
    if (settings == null || settings.approach().outbound().proxy() != null) {
      return;
    }
    URI url = settings.url();
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(
              url.getHost(),
              url.getPort() > 0
                  ? url.getPort()
                  : url.getScheme().equalsIgnoreCase("https") ? 443 : 80),
          WAIT_MILLIS);
    } catch (IOException e) {
      throw new CommandFailed(
          "The store at "
              + url
              + " cannot be reached ("
              + (e instanceof UnknownHostException ? "unknown host" : Causes.of(e))
              + "). Check SLUICE_STORE_URL, and that the store is up. If this network's way out is a proxy, set SLUICE_PROXY.");
    }
  }
}
