package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.GatewayClient;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that talks to the gateway at SLUICE_URL, or else to one in its own process. */
abstract class GatewayCommand implements Callable<Integer> {
  @Mixin Output output = new Output();

  @Override
  public final Integer call() {
    Optional<GatewayClient> running = onlyReads() ? Connection.toRunningNode() : Optional.empty();
    if (running.isPresent()) {
      try {
        return run(running.get());
      } catch (GatewayClient.Gone e) {
        output.note("The node on this data folder has stopped. Reading its ledger from here.");
      }
    }
    try (Connection connection = Connection.open(Map.of(), output::note)) {
      return run(connection.client());
    }
  }

  /**
   * Such a command can use a node that runs on the data folder, which is seconds faster than
   * starting one.
   */
  boolean onlyReads() {
    return false;
  }

  /** Returns the exit status. */
  abstract int run(GatewayClient gateway);
}
