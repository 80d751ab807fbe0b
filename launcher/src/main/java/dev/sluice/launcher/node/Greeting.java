package dev.sluice.launcher.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.hazelcast.config.Config;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.Build;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.UUID;

/**
 * What a node tells of itself on its cluster port, before anyone joins it. Hazelcast answers HTTP
 * there, with its instance's name and its members.
 *
 * @param name its cluster's, which tells installs apart
 * @param members their addresses, as they reach each other
 */
record Greeting(String build, String name, List<String> members) {
  static final String GATEWAY = "sluice.gateway";

  static final String SILENT = "does not answer.";

  private static final int PATIENCE_MILLIS = 2000;

  /** Hazelcast keeps clusters of different names apart, whoever has whose former port. */
  @SuppressWarnings("removal") // The routes' successor is not in the open edition.
  static void offer(Config config, String name, boolean gateway) {
    config.setClusterName(config.getClusterName() + " " + Build.ID + " " + name);
    config.setInstanceName("sluice " + UUID.randomUUID() + " " + Build.ID + " " + name);
    config.getMemberAttributeConfig().setAttribute(GATEWAY, Boolean.toString(gateway));
    config
        .getNetworkConfig()
        .setRestApiConfig(
            new com.hazelcast.config.RestApiConfig()
                .setEnabled(true)
                .disableAllGroups()
                .enableGroups(com.hazelcast.config.RestEndpointGroup.CLUSTER_READ));
  }

  /** Throws an IOException whose message goes on from the node's address. */
  static Greeting of(InetSocketAddress node) throws IOException {
    String[] words = get(node, "instance").path("name").asText().split(" ", 4);
    if (words.length < 4 || !words[0].equals("sluice")) {
      throw foreign();
    }
    // Hazelcast writes an IPv4 address in brackets, and cannot read it so.
    return new Greeting(
        words[2],
        words[3],
        get(node, "cluster").findValuesAsText("address").stream()
            .map(address -> address.replaceFirst("^\\[([^:]*)]", "$1"))
            .toList());
  }

  static String address(InetSocketAddress node) {
    return io.netty.util.NetUtil.toSocketAddressString(
        node.getAddress().getHostAddress(), node.getPort());
  }

  private static JsonNode get(InetSocketAddress node, String what) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection)
            URI.create("http://" + address(node) + "/hazelcast/rest/" + what)
                .toURL()
                .openConnection(java.net.Proxy.NO_PROXY);
    http.setConnectTimeout(PATIENCE_MILLIS);
    http.setReadTimeout(PATIENCE_MILLIS);
    http.setInstanceFollowRedirects(false);
    try {
      http.connect();
    } catch (IOException e) {
      throw new IOException(SILENT);
    }
    try {
      if (http.getResponseCode() == HttpURLConnection.HTTP_OK) {
        return Wire.JSON.readTree(http.getInputStream());
      }
      if (http.getResponseCode() != HttpURLConnection.HTTP_UNAVAILABLE) {
        throw foreign();
      }
    } catch (java.net.SocketTimeoutException busy) {
      // It has the port open, and is yet to serve it.
    } catch (IOException e) {
      throw foreign();
    } finally {
      http.disconnect();
    }
    throw new IOException("is not up yet.");
  }

  private static IOException foreign() {
    return new IOException(
        "does not tell its version. It is an older Sluice, which this one cannot work with, or no cluster port, such as 5701.");
  }
}
