package dev.sluice.launcher.rig;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Nodes as real processes, each with a data folder of its own, around one store. */
public final class Cluster implements AutoCloseable {
  public final Shop shop;
  public final Map<String, String> environment;
  private final Path folder;
  private final Map<String, Sluice> nodes = new LinkedHashMap<>();
  private final Map<String, Supplier<Sluice>> starters = new HashMap<>();
  private final Map<String, Integer> clusterPorts = new LinkedHashMap<>();

  public Cluster(Path folder, Shop shop) {
    this.folder = folder;
    this.shop = shop;
    environment = new HashMap<>(shop.environment());
    environment.putAll(
        Map.of(
            "SLUICE_TOKEN",
            "secret",
            "SLUICE_ALLOWED_HOSTS",
            "127.0.0.1",
            "SLUICE_DATABASE_URL",
            Databases.fresh()));
  }

  /** Starts a node that joins the ones before it. It keeps its folder and ports over a restart. */
  public Sluice add(String name, String roles) {
    Map<String, String> own = new HashMap<>(environment);
    List<String> arguments =
        new ArrayList<>(
            roles.contains("gateway")
                ? List.of("serve", "--port", "" + Sluice.freePort())
                : List.of("worker"));
    arguments.addAll(List.of("--roles", roles));
    clusterPorts.values().forEach(port -> arguments.addAll(List.of("--join", "127.0.0.1:" + port)));
    clusterPorts.put(name, Sluice.freePort());
    own.put("SLUICE_CLUSTER_PORT", clusterPorts.get(name).toString());
    starters.put(
        name, () -> new Sluice(folder.resolve(name), own, arguments.toArray(String[]::new)));
    return restart(name);
  }

  public Sluice restart(String name) {
    nodes.put(name, starters.get(name).get());
    return nodes.get(name);
  }

  public Sluice node(String name) {
    return nodes.get(name);
  }

  public Path dataDir(String name) {
    return folder.resolve(name).resolve(".sluice");
  }

  public Http api(String name) {
    return new Http(nodes.get(name).url(), "secret");
  }

  public List<JsonNode> members(String gateway) {
    return api(gateway)
        .get("/V1/cluster")
        .ok()
        .path("nodes")
        .valueStream()
        .filter(node -> !node.path("roles").isEmpty())
        .toList();
  }

  public void awaitMembers(String gateway, int count) {
    await().atMost(Import.PATIENCE).until(() -> members(gateway).size() == count);
  }

  /** Prints the nodes' logs, for when a test has failed. */
  public void printLogs() {
    nodes.forEach(
        (name, node) -> System.err.println("--- " + name + "\n" + node.out() + node.err()));
  }

  @Override
  public void close() {
    nodes.forEach(
        (name, node) -> {
          if (Files.exists(dataDir(name).resolve("postgres"))) {
            node.close();
          } else {
            node.kill();
          }
        });
    shop.close();
  }
}
