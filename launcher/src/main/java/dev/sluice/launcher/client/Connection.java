package dev.sluice.launcher.client;

import dev.sluice.launcher.node.DataFolder;
import dev.sluice.launcher.node.GatewayNote;
import dev.sluice.launcher.node.Node;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.settings.SettingsReader;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A command's gateway: the one at SLUICE_URL, or else one that runs in this process for the while.
 */
public final class Connection implements AutoCloseable {
  private final GatewayClient client;
  private final @Nullable Node node;
  private volatile @Nullable String running;

  private Connection(GatewayClient client, @Nullable Node node) {
    this.client = client;
    this.node = node;
  }

  public static boolean remote() {
    return !System.getenv().getOrDefault("SLUICE_URL", "").isBlank();
  }

  /** The overrides are for a node in this process. */
  public static Connection open(Map<String, String> overrides, Consumer<String> messages) {
    System.setProperty("sluice.log", "ERROR");
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(overrides);

    Settings settings = SettingsReader.read(environment);
    if (remote()) {
      String token =
          settings.token() != null
              ? settings.token()
              : new DataFolder(settings.dataDir())
                  .read("token")
                  .orElseThrow(
                      () ->
                          new CommandFailed(
                              "SLUICE_URL is set, but SLUICE_TOKEN is not. Set it to the gateway's token."));
      return new Connection(
          new GatewayClient(
              System.getenv("SLUICE_URL").strip(), token, settings.outbound().certificates()),
          null);
    }
    Node node =
        Node.start(
            settings.forOneCommand(), new Node.Plan(EnumSet.allOf(Role.class), null), messages);
    Connection connection =
        new Connection(new GatewayClient(node.url(), node.token(), List.of()), node);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> connection.interrupt(messages)));
    return connection;
  }

  /**
   * The gateway that runs on the data folder, for reading alone. Empty if none answers, or
   * SLUICE_URL names another.
   */
  public static Optional<GatewayClient> toRunningNode() {
    return remote()
        ? Optional.empty()
        : GatewayNote.find(SettingsReader.read(System.getenv()))
            .map(note -> new GatewayClient(note.url(), note.token(), List.of()))
            .filter(GatewayClient::borrow);
  }

  /** Names the import that this process runs. */
  public void runs(String uuid) {
    running = uuid;
  }

  /** An import that a user has interrupted must not go on unasked when a gateway next starts. */
  private synchronized void interrupt(Consumer<String> messages) {
    String uuid = running;
    try {
      if (uuid != null) {
        messages.accept(
            System.lineSeparator()
                + "Paused. "
                + client
                    .post(GatewayClient.importPath(uuid) + "/pause", Wire.object())
                    .path("message")
                    .asText()
                + " To go on: sluice resume "
                + uuid);
      }
    } catch (CommandFailed ended) {
      messages.accept(Causes.of(ended));
    }
    close();
  }

  public GatewayClient client() {
    return client;
  }

  @Override
  public synchronized void close() {
    running = null;
    if (node != null) {
      node.close();
    }
  }
}
