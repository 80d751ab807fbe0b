package dev.sluice.launcher.commands;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.gateway.ledger.Backups;
import dev.sluice.gateway.ledger.DatabaseUrl;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.Summary;
import dev.sluice.launcher.node.DataFolder;
import dev.sluice.launcher.node.GatewayNote;
import dev.sluice.launcher.node.LocalPostgres;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.settings.SettingsReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The commands that copy the ledger to a file and back. They go to Postgres themselves, and need no
 * gateway.
 */
public final class BackupCommands {
  private BackupCommands() {}

  /** A command on the ledger that the settings name. */
  abstract static class OnLedger implements Callable<Integer> {
    @CommandLine.Spec CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = "The backup, a zip.")
    Path file = Path.of("");

    @Override
    public final Integer call() {
      System.setProperty("sluice.log", "ERROR");
      Settings settings = SettingsReader.read(System.getenv());
      DataFolder data = new DataFolder(settings.dataDir());
      if (settings.databaseUrl() != null) {
        run(new Backups(new DatabaseUrl(settings.databaseUrl(), System.getenv())));
      } else {
        checkEmbedded(settings, data);
        try (LocalPostgres postgres = new LocalPostgres(data)) {
          run(new Backups(postgres.address()));
        }
      }
      return 0;
    }

    /** Called before an embedded Postgres is made or started. */
    abstract void checkEmbedded(Settings settings, DataFolder data);

    abstract void run(Backups backups);

    void say(String line) {
      spec.commandLine().getOut().println(Summary.plain(line));
    }

    static String cause(IOException e) {
      return e instanceof java.nio.file.FileSystemException
          ? e.getClass().getSimpleName()
          : Causes.of(e);
    }
  }

  /** Makes a backup. */
  @Command(
      name = "backup",
      description = "Copies the ledger to a file, also while imports run.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = "  sluice backup /var/backups/sluice.zip")
  public static final class Backup extends OnLedger {
    @Override
    void checkEmbedded(Settings settings, DataFolder data) {
      if (GatewayNote.contradicts(settings)) {
        throw new CommandFailed(
            "The gateway of "
                + data.root()
                + " does not use the Postgres in that folder. Set SLUICE_DATABASE_URL as the gateway has it.");
      }
      if (!LocalPostgres.existsIn(data)) {
        throw new CommandFailed(
            "There is no ledger in "
                + data.root()
                + ". Set SLUICE_DATA_DIR or SLUICE_DATABASE_URL as the gateway has it."
                + (Connection.remote() ? " A backup does not go by SLUICE_URL." : ""));
      }
    }

    /** An earlier file of that name stays until the new one is whole, and on the disk. */
    @Override
    void run(Backups backups) {
      Path part = null;
      try {
        // A temporary file is for its owner alone, as one with requests' headers should be.
        part =
            Files.createTempFile(
                requireNonNullElse(file.toAbsolutePath().getParent(), file),
                ".sluice-backup",
                ".part");
        Backups.Manifest made;
        try (java.io.FileOutputStream out = new java.io.FileOutputStream(part.toFile())) {
          OutputStream buffered = new java.io.BufferedOutputStream(out, 1 << 16);
          made = backups.write(buffered);
          buffered.flush();
          out.getFD().sync();
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        say("Backed up to " + file + ". Imports in it: " + made.imports() + ".");
      } catch (IOException e) {
        throw new CommandFailed(file + " could not be written: " + cause(e) + ".");
      } finally {
        FileUtils.deleteQuietly(part == null ? null : part.toFile());
      }
    }
  }

  /** Restores a backup. */
  @Command(
      name = "restore",
      description = "Fills an empty ledger from a backup. Imports that were under way are held.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = "  sluice restore /var/backups/sluice.zip")
  public static final class Restore extends OnLedger {
    @Override
    void checkEmbedded(Settings settings, DataFolder data) {
      if (!Files.isReadable(file)) {
        throw new CommandFailed(file + " is no file that can be read.");
      }
    }

    @Override
    void run(Backups backups) {
      Backups.Restored restored;
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
        restored = backups.restore(in);
      } catch (IOException e) {
        throw new CommandFailed("Nothing was restored from " + file + ": " + cause(e) + ".");
      }
      say(
          "Restored the ledger as it was at "
              + restored.manifest().madeAt()
              + ". Imports in it: "
              + restored.manifest().imports()
              + ".");
      restored
          .paused()
          .forEach(
              uuid ->
                  say(
                      "The import "
                          + uuid
                          + " was under way, and is paused, since the store may have newer values by now. Resume or cancel it."));
      restored
          .stopped()
          .forEach(
              uuid ->
                  say(
                      "The import "
                          + uuid
                          + " was in the middle of a write, and is stopped. Import its file again if it is still wanted."));
    }
  }
}
