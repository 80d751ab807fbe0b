package dev.sluice.launcher.rig;

import dev.sluice.launcher.node.Node;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.settings.SettingsReader;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One more node in this process, with no store in its settings. */
public record Neighbour(Node node) implements AutoCloseable {
  /** On a ledger but in no cluster, as a command starts it. */
  public static Neighbour onLedger(Path folder, String databaseUrl, Map<String, String> more) {
    Map<String, String> environment = new HashMap<>(more);
    environment.putAll(Map.of("SLUICE_DATABASE_URL", databaseUrl, "SLUICE_PORT", "0"));
    return start(folder, environment, new Node.Plan(EnumSet.allOf(Role.class), null));
  }

  public static Neighbour exchange(Path folder, int clusterPort, Map<String, String> environment) {
    return start(
        folder,
        environment,
        new Node.Plan(EnumSet.of(Role.EXCHANGE), List.of("127.0.0.1:" + clusterPort)));
  }

  private static Neighbour start(Path folder, Map<String, String> more, Node.Plan plan) {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("SLUICE_DATA_DIR", folder.toString());
    return new Neighbour(Node.start(SettingsReader.read(environment), plan, message -> {}));
  }

  public Http api() {
    return new Http(node.url(), node.token());
  }

  @Override
  public void close() {
    node.close();
  }
}
