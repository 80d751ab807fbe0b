package dev.sluice.launcher.node;

import static java.util.Objects.requireNonNullElse;

import com.hazelcast.config.Config;
import com.hazelcast.config.InvalidConfigurationException;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.TcpIpConfig;
import com.hazelcast.config.XmlConfigBuilder;
import com.hazelcast.core.HazelcastInstance;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Build;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.net.JksOptions;
import io.vertx.core.net.KeyStoreOptionsBase;
import io.vertx.core.net.PfxOptions;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts Vert.x as a member of a Hazelcast cluster, from cluster.xml and the node's settings. */
final class Clustering {
  private static final List<String> DEFAULT_MEMBERS = List.of("127.0.0.1");

  private static final Logger LOG = LoggerFactory.getLogger(Clustering.class);
  private static final Pattern TURNED_AWAY = Pattern.compile("invalid join request from (\\S+),");

  /** A running member, and the address that other nodes join it by. */
  record Member(Vertx vertx, String address) {}

  private Clustering() {}

  static Member join(
      Settings.Cluster settings, Seeds seeds, Set<Role> roles, VertxOptions options) {
    String host = ownAddress(settings);
    // Hazelcast logs before it has read its configuration.
    System.setProperty("hazelcast.logging.type", "slf4j");
    Config config = readConfig();
    NetworkConfig network = config.getNetworkConfig();
    network.getInterfaces().setEnabled(true).clear().addInterface(host);
    if (settings.port() > 0) {
      network.setPort(settings.port()).setPortAutoIncrement(false);
    }
    TcpIpConfig members = network.getJoin().getTcpIpConfig();
    // Hazelcast would try the next ports too, and join any other Sluice on this machine.
    if (members.getMembers().equals(DEFAULT_MEMBERS)) {
      members.clear();
    }
    List<String> fixed = List.copyOf(members.getMembers());
    Consumer<Collection<String>> reach =
        found -> members.setMembers(Stream.concat(fixed.stream(), found.stream()).toList());
    reach.accept(seeds.members());
    Greeting.offer(config, seeds.name(), roles.contains(Role.GATEWAY));
    secure(
        options
            .getEventBusOptions()
            .setHost(host)
            .setPort(settings.busPort())
            .setConnectTimeout(5000)
            // A connection that a partition has stalled would take minutes to move again.
            .setClusterPingInterval(2000)
            .setClusterPingReplyInterval(Directory.SILENCE.toMillis()),
        settings);
    HazelcastClusterManager manager = new HazelcastClusterManager(config);
    try {
      Vertx vertx =
          Threads.await(Vertx.builder().with(options).withClusterManager(manager).buildClustered());
      HazelcastInstance hazelcast = manager.getHazelcastInstance();
      tellOfStrangers(hazelcast);
      seeds.follow(hazelcast, reach);
      return new Member(
          vertx, Greeting.address(hazelcast.getCluster().getLocalMember().getSocketAddress()));
    } catch (RuntimeException e) {
      throw new BadSettings(
          "The node cannot open its cluster ports on "
              + host
              + ": "
              + Causes.of(e)
              + ". Check SLUICE_CLUSTER_HOST, SLUICE_CLUSTER_PORT and SLUICE_BUS_PORT.");
    }
  }

  /** An older Sluice does not greet first, and would be turned away in silence. */
  private static void tellOfStrangers(HazelcastInstance hazelcast) {
    hazelcast
        .getLoggingService()
        .addLogListener(
            java.util.logging.Level.WARNING,
            event ->
                TURNED_AWAY
                    .matcher(String.valueOf(event.getLogRecord().getMessage()))
                    .results()
                    .forEach(
                        stranger ->
                            LOG.warn(
                                "The node at {} has tried to join, but is of another version of Sluice or of another install. It gets no work. All nodes need the build {}.",
                                stranger.group(1),
                                Build.ID)));
  }

  /** Throws unless the address is safe to listen on. Nothing is bound before this. */
  static String ownAddress(Settings.Cluster settings) {
    InetAddress address;
    try {
      List<InetAddress> all = List.of(InetAddress.getAllByName(settings.host()));
      address = all.stream().filter(Seeds::isOwn).findFirst().orElse(all.get(0));
    } catch (UnknownHostException e) {
      throw new BadSettings(
          "SLUICE_CLUSTER_HOST is \"" + settings.host() + "\", which is not a known host.");
    }
    if (!address.isLoopbackAddress() && settings.keystore() == null && !settings.trustedNetwork()) {
      throw new BadSettings(
          "The cluster ports would be open beyond this machine, on "
              + settings.host()
              + ", with no login. Set SLUICE_KEYSTORE for mutual TLS, or SLUICE_TRUSTED_NETWORK=true if only your nodes can reach them.");
    }
    if (address.isAnyLocalAddress()) {
      throw new BadSettings(
          "SLUICE_CLUSTER_HOST must be the one address that other nodes reach this node by, not "
              + settings.host()
              + ".");
    }
    return address.getHostAddress();
  }

  /** The event bus trusts every certificate unless it is told not to. */
  private static void secure(EventBusOptions bus, Settings.Cluster settings) {
    if (settings.keystore() != null) {
      bus.setSsl(true)
          .setTrustAll(false)
          .setClientAuth(ClientAuth.REQUIRED)
          .setKeyCertOptions(keys(settings.keystore(), settings, true))
          .setTrustOptions(
              keys(
                  requireNonNullElse(settings.truststore(), settings.keystore()), settings, false));
    }
  }

  private static KeyStoreOptionsBase keys(Path file, Settings.Cluster settings, boolean own) {
    try {
      KeyStore store =
          KeyStore.getInstance(file.toFile(), settings.keystorePassword().toCharArray());
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (own && !hasKey) {
        throw new BadSettings("The keystore " + file + " holds no private key.");
      }
      return (store.getType().equalsIgnoreCase("JKS") ? new JksOptions() : new PfxOptions())
          .setPath(file.toAbsolutePath().toString())
          .setPassword(settings.keystorePassword());
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new BadSettings(
          "The keystore "
              + file
              + " cannot be read: "
              + e.getMessage()
              + ". Check its path and SLUICE_KEYSTORE_PASSWORD.");
    }
  }

  private static Config readConfig() {
    Path file = Path.of(System.getProperty("sluice.home", "."), "cluster.xml");
    try (InputStream xml =
        Files.exists(file)
            ? Files.newInputStream(file)
            : Clustering.class.getResourceAsStream("/cluster.xml")) {
      return new XmlConfigBuilder(xml).build();
    } catch (IOException | InvalidConfigurationException e) {
      throw new BadSettings(file + " cannot be used: " + Causes.of(e));
    }
  }
}
