package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.shared.bus.Role;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Adds a worker to a cluster. */
@Command(
    name = "worker",
    description = "Adds a node with the four worker roles to a cluster.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice worker --join 127.0.0.1:5701",
      "  sluice worker --join 127.0.0.1:5701 --roles exchange"
    })
public final class WorkerCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(
      names = "--join",
      required = true,
      split = ",",
      paramLabel = "HOST:PORT",
      description = "A node of the cluster to join.")
  List<String> join = List.of();

  @CommandLine.Option(
      names = "--roles",
      split = ",",
      paramLabel = "ROLE",
      description = "Any of: retrieval, parser, converter, exchange. Default: all four.")
  List<Role> roles = List.of(Role.RETRIEVAL, Role.PARSER, Role.CONVERTER, Role.EXCHANGE);

  @CommandLine.Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port of its health routes. Default: any free one.")
  @Nullable Integer port;

  @Override
  public Integer call() {
    if (roles.contains(Role.GATEWAY)) {
      throw new CommandFailed("A worker cannot be a gateway. Use: sluice serve --join HOST:PORT");
    }
    return NodeOptions.run(
        Set.copyOf(roles),
        join,
        port == null ? Map.of() : Map.of("SLUICE_HEALTH_PORT", port.toString()),
        spec.commandLine().getOut());
  }
}
