package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.GatewayClient;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that talks to the gateway at SLUICE_URL, or else to one in its own process. */
abstract class GatewayCommand implements Callable<Integer> {
  @Mixin Output output = new Output();

  @Override
  public final Integer call() {
    try (Connection connection = Connection.open(Map.of(), output::note)) {
      return run(connection.client());
    }
  }

  /** Returns the exit status. */
  abstract int run(GatewayClient gateway);
}
