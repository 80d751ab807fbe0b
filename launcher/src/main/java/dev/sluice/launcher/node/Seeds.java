package dev.sluice.launcher.node;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import dev.sluice.gateway.running.Chores;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.settings.Build;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.web.AddressRanges;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that this one was told to join. Their names are looked up again and again, and
 * Hazelcast gets the addresses of those that are of this install and this build.
 */
final class Seeds {
  static final Duration ROUND = Duration.ofSeconds(1);

  private final List<String> given;
  private final String ownName;
  private final boolean loopback;
  private final Chores chores = new Chores();

  /** They are looked for too, since the node that was joined may be gone for good. */
  private final Cache<InetSocketAddress, Boolean> gateways =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofDays(1)).maximumSize(16).build();

  private final boolean named;
  private volatile @Nullable String name;
  private volatile List<String> members = List.of();
  private volatile String trouble = "";

  /**
   * The cluster has the settings' name, or else that of the first node to answer, or else this
   * node's own.
   */
  Seeds(Settings.Cluster settings, List<String> given, String ownName) {
    this.given = given;
    this.ownName = ownName;
    this.name = settings.name();
    this.named = name != null;
    this.loopback =
        AddressRanges.literal(Clustering.ownAddress(settings)).orElseThrow().isLoopbackAddress();
  }

  boolean any() {
    return !given.isEmpty();
  }

  /** Fixes the name from now on. */
  String name() {
    String settled = requireNonNullElse(name, ownName);
    name = settled;
    return settled;
  }

  /** Those of the clusters that the last round found, and that this node is not yet in. */
  List<String> members() {
    return members;
  }

  /** Why they are not joined, or nothing. */
  String trouble() {
    return trouble;
  }

  void follow(HazelcastInstance hazelcast, Consumer<Collection<String>> reach) {
    chores.every(
        ROUND,
        () -> {
          try {
            Set<InetSocketAddress> joined = new HashSet<>();
            hazelcast
                .getCluster()
                .getMembers()
                .forEach(
                    member -> {
                      joined.add(member.getSocketAddress());
                      if (Boolean.parseBoolean(member.getAttribute(Greeting.GATEWAY))) {
                        gateways.put(member.getSocketAddress(), true);
                      }
                    });
            look(joined);
            reach.accept(members);
          } catch (HazelcastInstanceNotActiveException stopping) {
            stop();
          }
        });
  }

  /** One round. Takes the members that need no greeting. */
  void look(Set<InetSocketAddress> joined) {
    List<String> unknown = new ArrayList<>();
    Map<InetSocketAddress, String> seeds = resolve(unknown);
    List<InetSocketAddress> strangers =
        Stream.concat(seeds.keySet().stream(), gateways.asMap().keySet().stream())
            .distinct()
            .filter(node -> !joined.contains(node))
            .toList();
    List<Met> met = Threads.sideBySide(strangers, 16, this::greet);
    members = met.stream().flatMap(one -> one.members().stream()).distinct().toList();
    // A name may have addresses that nobody has just now, but a node that cannot be worked with is
    // always told of.
    boolean reached = !members.isEmpty() || !Collections.disjoint(seeds.keySet(), joined);
    trouble =
        Stream.concat(
                unknown.stream().filter(any -> !reached),
                met.stream()
                    .filter(
                        one ->
                            seeds.containsKey(one.node())
                                && one.members().isEmpty()
                                && !(reached && one.trouble().equals(Greeting.SILENT)))
                    .map(one -> seeds.get(one.node()) + " " + one.trouble()))
            .collect(joining(" "));
  }

  /** Each address, with how a message names it. */
  private Map<InetSocketAddress, String> resolve(List<String> unknown) {
    Map<InetSocketAddress, String> all = new TreeMap<>(comparing(Greeting::address));
    for (String seed : given) {
      String host = StringUtils.substringBeforeLast(seed, ":");
      try {
        for (InetAddress address : InetAddress.getAllByName(host)) {
          InetSocketAddress node =
              new InetSocketAddress(
                  address, Integer.parseInt(StringUtils.substringAfterLast(seed, ":")));
          all.put(
              node,
              "The node at "
                  + seed
                  + (AddressRanges.literal(host).isPresent()
                      ? ""
                      : " (" + address.getHostAddress() + ")"));
        }
      } catch (UnknownHostException e) {
        unknown.add("The name " + host + " is not known.");
      }
    }
    return all;
  }

  /** The members of a node's cluster, or none and why it cannot be joined. */
  private record Met(InetSocketAddress node, List<String> members, String trouble) {}

  private Met greet(InetSocketAddress node) {
    if (loopback && !isOwn(node.getAddress())) {
      return new Met(
          node,
          List.of(),
          "could not reach this one, which listens on loopback. Set SLUICE_CLUSTER_HOST to this node's address.");
    }
    try {
      Greeting greeting = Greeting.of(node);
      String refusal = admit(greeting);
      return new Met(node, refusal.isEmpty() ? greeting.members() : List.of(), refusal);
    } catch (IOException e) {
      return new Met(node, List.of(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns why not, or nothing. */
  private synchronized String admit(Greeting greeting) {
    if (!greeting.build().equals(Build.ID)) {
      return "is another version of Sluice: it has the build "
          + greeting.build()
          + ", and this one "
          + Build.ID
          + ". They cannot work together. Give all nodes the same version.";
    }
    if (name == null) {
      name = greeting.name();
    }
    return greeting.name().equals(name)
        ? ""
        : "is of another install: its cluster is \""
            + greeting.name()
            + "\", and this node's \""
            + name
            + "\". "
            + (named
                ? "Check SLUICE_CLUSTER_NAME."
                : "To join it all the same, restart this node.");
  }

  static boolean isOwn(InetAddress address) {
    try {
      return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException e) {
      return false;
    }
  }

  void stop() {
    chores.stop();
  }
}
