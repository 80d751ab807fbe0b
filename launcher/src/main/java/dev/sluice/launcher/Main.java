package dev.sluice.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.launcher.bench.BenchCommand;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.commands.BackupCommands;
import dev.sluice.launcher.commands.ChangeCommands;
import dev.sluice.launcher.commands.DoctorCommand;
import dev.sluice.launcher.commands.ExplainCommand;
import dev.sluice.launcher.commands.ExportCommand;
import dev.sluice.launcher.commands.FeedCommands;
import dev.sluice.launcher.commands.ImportCommand;
import dev.sluice.launcher.commands.ImportCommands;
import dev.sluice.launcher.commands.SandboxCommand;
import dev.sluice.launcher.commands.ServeCommand;
import dev.sluice.launcher.commands.SupplierCommands;
import dev.sluice.launcher.commands.WorkerCommand;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Build;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "sluice",
    description = "Imports files, URLs and feeds into Magento 2.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    usageHelpAutoWidth = true,
    footerHeading = "%nExamples:%n",
    footer = {"  sluice import examples/products.csv", "  sluice help import"},
    subcommands = {
      ImportCommand.class,
      ImportCommands.Status.class,
      ImportCommands.ImportList.class,
      ImportCommands.RowList.class,
      ImportCommands.Watch.class,
      ImportCommands.Retry.class,
      ImportCommands.Pause.class,
      ImportCommands.Resume.class,
      ImportCommands.Cancel.class,
      ChangeCommands.Approve.class,
      ChangeCommands.Undo.class,
      ChangeCommands.History.class,
      FeedCommands.FeedList.class,
      FeedCommands.Run.class,
      SupplierCommands.Preset.class,
      SupplierCommands.UnplacedValues.class,
      SupplierCommands.Kept.class,
      SupplierCommands.Release.class,
      ExplainCommand.class,
      DoctorCommand.class,
      ExportCommand.class,
      ServeCommand.class,
      WorkerCommand.class,
      SandboxCommand.class,
      BackupCommands.Backup.class,
      BackupCommands.Restore.class,
      BenchCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Containers' names move to other addresses, and Java would remember the old ones for half a
    // minute.
    java.security.Security.setProperty("networkaddress.cache.ttl", "5");
    java.security.Security.setProperty("networkaddress.cache.negative.ttl", "1");
    CommandLine line =
        new CommandLine(new Main())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (mistake, given) -> {
                  CommandLine command = mistake.getCommandLine();
                  command.getErr().println(mistake.getMessage());
                  CommandLine.UnmatchedArgumentException.printSuggestions(
                      mistake, command.getErr());
                  command
                      .getErr()
                      .println("See: " + command.getCommandSpec().qualifiedName() + " --help");
                  return CommandFailed.EXIT_STATUS;
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (failure instanceof BadSettings || failure instanceof CommandFailed) {
                    command.getErr().println(failure.getMessage());
                  } else {
                    failure.printStackTrace(command.getErr());
                  }
                  return CommandFailed.EXIT_STATUS;
                });
    CommandLine completion = new CommandLine(new picocli.AutoComplete.GenerateCompletion());
    line.addSubcommand("completion", completion);
    completion
        .getCommandSpec()
        .usageMessage()
        .description("Prints a script for bash and zsh. Load it with: source <(sluice completion)");
    // Names from files are shown as they are, whatever the locale says.
    line.setOut(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true))
        .setErr(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
    int status = line.execute(arguments);
    GatewayClient.stopAll();
    System.exit(status);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Sluice " + Main.class.getPackage().getImplementationVersion() + ", build " + Build.ID
      };
    }
  }
}
