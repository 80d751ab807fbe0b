package dev.sluice.launcher.commands;

import dev.sluice.shared.bus.Role;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs a node. */
@Command(
    name = "serve",
    description = "Runs a node: the HTTP gateway and the four workers.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice serve", "  sluice serve --roles gateway --port 8081 --join 127.0.0.1:5701"})
public final class ServeCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port. Default: 8080.")
  @Nullable Integer port;

  @CommandLine.Option(
      names = "--roles",
      split = ",",
      paramLabel = "ROLE",
      description = "Any of: gateway, retrieval, parser, converter, exchange. Default: all.")
  List<Role> roles = List.of(Role.values());

  @CommandLine.Option(
      names = "--join",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "A node of the cluster to join.")
  List<String> join = List.of();

  @Override
  public Integer call() {
    return NodeOptions.run(
        Set.copyOf(roles),
        join,
        port == null ? Map.of() : Map.of("SLUICE_PORT", port.toString()),
        spec.commandLine().getOut());
  }
}
