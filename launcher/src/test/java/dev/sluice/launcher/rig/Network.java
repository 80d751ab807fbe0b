package dev.sluice.launcher.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/**
 * Hosts as network namespaces on one bridge. This process has the address ending in 1. It needs
 * root, and is skipped without.
 */
public final class Network implements AutoCloseable {
  private final String bridge = "sl" + ProcessHandle.current().pid();

  /** In the range that is set aside for tests of networks. */
  private final String prefix = "198.18." + ProcessHandle.current().pid() % 256 + ".";

  private final List<Integer> hosts = new ArrayList<>();

  public Network() {
    Assumptions.assumeTrue(
        Daemon.run("ip", "link", "add", bridge, "type", "bridge").isPresent(),
        "Network namespaces need root");
    ip("addr add " + address(1) + "/24 dev " + bridge, "link set " + bridge + " up");
  }

  public String address(int host) {
    return prefix + host;
  }

  /** Adds a host. Returns the command that runs a program on it. */
  public List<String> add(int host) {
    String name = name(host);
    hosts.add(host);
    ip(
        "netns add " + name,
        "link add " + name + " type veth peer name eth0 netns " + name,
        "link set " + name + " master " + bridge + " up",
        "-n " + name + " addr add " + address(host) + "/24 dev eth0",
        "-n " + name + " link set eth0 up",
        "-n " + name + " link set lo up");
    return List.of(Daemon.installed("ip"), "netns", "exec", name);
  }

  /** A host that is cut off loses its packets, and is told nothing. */
  public void connect(int host, boolean connected) {
    ip("link set " + name(host) + (connected ? " master " + bridge : " nomaster"));
  }

  private String name(int host) {
    return bridge + "h" + host;
  }

  private static void ip(String... commands) {
    for (String command : commands) {
      assertThat(Daemon.run(("ip " + command).split(" "))).as(command).isPresent();
    }
  }

  @Override
  public void close() {
    hosts.forEach(host -> ip("link del " + name(host), "netns del " + name(host)));
    ip("link del " + bridge);
  }
}
