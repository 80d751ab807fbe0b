package dev.sluice.launcher.commands;

import static java.util.stream.Collectors.joining;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.node.Node;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.settings.SettingsReader;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.lang3.StringUtils;

/** What the commands that run a node share. */
final class NodeOptions {
  private NodeOptions() {}

  /** Runs a node until the process is told to stop. Options override the environment. */
  static int run(
      Set<Role> roles, List<String> seeds, Map<String, String> overrides, PrintWriter out) {
    seeds.stream()
        .filter(
            seed ->
                !seed.matches("[\\w.\\[\\]:-]+:\\d{1,5}")
                    || Integer.parseInt(StringUtils.substringAfterLast(seed, ":")) > 65535)
        .forEach(
            seed -> {
              throw new CommandFailed(
                  "--join takes a node's cluster address, such as 127.0.0.1:5701, not \""
                      + seed
                      + "\".");
            });
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(overrides);
    Node node =
        Node.start(SettingsReader.read(environment), new Node.Plan(roles, seeds), out::println);
    Runtime.getRuntime().addShutdownHook(new Thread(node::close));
    node.awaitGateway();
    out.println(
        "Sluice is ready"
            + (node.url().isEmpty() ? "" : " at " + node.url())
            + ", as "
            + new TreeSet<>(roles).stream().map(Role::toString).collect(joining(", "))
            + ". Add a node with: sluice worker --join "
            + node.clusterAddress());
    return forever();
  }

  static int forever() {
    return new CompletableFuture<Integer>().join();
  }
}
