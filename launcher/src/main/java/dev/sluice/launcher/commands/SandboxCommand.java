package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.sandbox.SandboxStore;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs the sandbox store alone. */
@Command(
    name = "sandbox",
    description = "Runs the sandbox store, a stand-in for Magento that keeps its data in memory.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice sandbox --sample-attributes",
      "  sluice sandbox --products 10000 --latency-ms 200"
    })
public final class SandboxCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(names = "--port", paramLabel = "PORT", description = "Default: 8090.")
  int port = 8090;

  @CommandLine.Option(names = "--latency-ms", paramLabel = "N", description = "Delays each answer.")
  int latencyMs;

  @CommandLine.Option(
      names = "--products",
      paramLabel = "N",
      description = "Fills it with the simple products SKU-1 to SKU-N, priced 10.")
  int products;

  @CommandLine.Option(
      names = "--sample-attributes",
      description = "Adds the colours and sizes that the example files use.")
  boolean sampleAttributes;

  @CommandLine.Option(
      names = "--module",
      description = "Offers the routes of Sluice's Magento module.")
  boolean module;

  @Override
  public Integer call() {
    if (port < 0 || port > 65535 || latencyMs < 0 || products < 0) {
      throw new CommandFailed(
          "--port must be from 0 to 65535, and --latency-ms and --products cannot be negative.");
    }
    SandboxOptions options =
        SandboxOptions.defaults()
            .port(port)
            .latencyMs(latencyMs)
            .products(products)
            .sampleAttributes(sampleAttributes);
    SandboxStore store =
        Threads.await(
            SandboxStore.start(Vertx.vertx(), options)
                .recover(
                    cause ->
                        Future.failedFuture(
                            new CommandFailed(
                                "The sandbox store cannot listen on port "
                                    + port
                                    + ": "
                                    + Causes.of(cause)
                                    + ". Choose another with --port."))));
    store.faults().module(module);
    spec.commandLine()
        .getOut()
        .println(
            "The sandbox store is ready at "
                + store.url()
                + ". Its login is "
                + SandboxStore.USER
                + " / "
                + SandboxStore.PASSWORD
                + ".");
    return NodeOptions.forever();
  }
}
