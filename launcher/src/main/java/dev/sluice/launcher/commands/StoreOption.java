package dev.sluice.launcher.commands;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.settings.Settings;
import picocli.CommandLine;

/** The option of the commands that ask one store something. */
final class StoreOption {
  @CommandLine.Option(
      names = "--store",
      paramLabel = "NAME",
      description = "A store of sluice.yml. Default: default.")
  String name = Settings.DEFAULT_STORE;

  /** Takes what follows the store in a route's path. */
  String path(String rest) {
    return "/V1/stores/" + StoreCall.encode(name) + rest;
  }
}
