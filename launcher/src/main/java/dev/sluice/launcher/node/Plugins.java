package dev.sluice.launcher.node;

import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.extension.Extension;
import dev.sluice.shared.extension.Extensions;
import java.io.File;
import org.apache.commons.io.FileUtils;
import java.nio.file.Files;
import java.io.IOException;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.ItemWriter;
import java.util.List;
import dev.sluice.shared.extension.Parser;
import java.nio.file.Path;
import dev.sluice.shared.extension.Rule;
import java.util.ServiceConfigurationError;
import dev.sluice.shared.extension.Source;
import java.util.TreeSet;
import java.net.URLClassLoader;
import java.io.UncheckedIOException;

/** The jars in the plugins folder. */
final class Plugins {
  private static final List<Class<? extends Extension>> KINDS = List.of(Source.class, Parser.class, Rule.class, ImportType.class, ItemWriter.class);

  private Plugins() {}

  /** Loads every extension once, so that a broken jar shows at the start. */
  static ClassLoader load(Path folder) {
    ClassLoader own = Plugins.class.getClassLoader();
    if (!Files.isDirectory(folder)) { return own; }
    try {
      ClassLoader loader = new URLClassLoader(FileUtils.toURLs(new TreeSet<>(FileUtils.listFiles(folder.toFile(), new String[] {"jar"}, false)).toArray(File[]::new)), own);
      KINDS.forEach(kind -> Extensions.load(kind, loader));
      return loader;
    } catch (IOException | UncheckedIOException | ServiceConfigurationError | LinkageError e) {
      throw new BadSettings("A plugin in " + folder + " cannot be loaded: " + e.getMessage());
    }
  }
}
