package dev.sluice.launcher.node;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** A node's data folder, and the small files in it that outlast a restart. */
public final class DataFolder {
  private final Path root;

  public DataFolder(Path root) {
    this.root = root;
  }

  public Path root() {
    return root;
  }

  public Optional<String> read(String name) {
    try {
      return Optional.of(Files.readString(root.resolve(name)).strip())
          .filter(text -> !text.isEmpty());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** A random text, made on first use and readable by this user alone. */
  String secret(String name) {
    return read(name)
        .orElseGet(
            () -> {
              byte[] random = new byte[20];
              new SecureRandom().nextBytes(random);
              try {
                Path made =
                    Files.writeString(
                        Files.createTempFile(folder(""), name, null),
                        HexFormat.of().formatHex(random));
                // A link fails if another process was first, where a move would replace its secret.
                try {
                  Files.createLink(root.resolve(name), made);
                } catch (FileSystemException | UnsupportedOperationException e) {
                  if (!Files.exists(root.resolve(name))) {
                    Files.move(made, root.resolve(name));
                  }
                }
                Files.deleteIfExists(made);
              } catch (IOException e) {
                throw unusable(e);
              }
              return read(name).orElseThrow();
            });
  }

  /** Writes a file at one stroke, readable by this user alone. */
  void replace(String name, String text) {
    try {
      Files.move(
          Files.writeString(Files.createTempFile(folder(""), name, null), text),
          root.resolve(name),
          StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  Path folder(String name) {
    try {
      return Files.createDirectories(root.resolve(name));
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  BadSettings unusable(IOException e) {
    return new BadSettings(
        "The data folder "
            + root
            + " cannot be used: "
            + e.getClass().getSimpleName()
            + ", "
            + Causes.of(e)
            + ". Set SLUICE_DATA_DIR to a folder that you can write to.");
  }
}
