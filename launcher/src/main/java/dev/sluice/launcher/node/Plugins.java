package dev.sluice.launcher.node;

import dev.sluice.shared.extension.Extension;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.extension.Validator;
import dev.sluice.shared.settings.BadSettings;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.TreeSet;
import org.apache.commons.io.FileUtils;

/** The jars in the plugins folder. */
final class Plugins {
  private static final List<Class<? extends Extension>> KINDS =
      List.of(
          Source.class,
          Parser.class,
          Rule.class,
          ImportType.class,
          ItemWriter.class,
          FeedSource.class,
          ReportHandler.class,
          Validator.class);

  private Plugins() {}

  /** Loads every extension once, so that a broken jar shows at the start. */
  static ClassLoader load(Path folder) {
    ClassLoader own = Plugins.class.getClassLoader();
    if (!Files.isDirectory(folder)) {
      return own;
    }
    try {
      ClassLoader loader =
          new URLClassLoader(
              FileUtils.toURLs(
                  new TreeSet<>(FileUtils.listFiles(folder.toFile(), new String[] {"jar"}, false))
                      .toArray(File[]::new)),
              own);
      KINDS.forEach(kind -> Extensions.load(kind, loader));
      return loader;
    } catch (IOException | UncheckedIOException | ServiceConfigurationError | LinkageError e) {
      throw new BadSettings("A plugin in " + folder + " cannot be loaded: " + e.getMessage());
    }
  }
}
