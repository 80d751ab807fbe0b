package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.shared.fault.Causes;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;

/** Brings local images to a gateway, as a zip. */
final class ImageUpload {
  private ImageUpload() {}

  /** Takes a folder or a zip, and returns its name as an imageArchive. */
  static String send(Path images, GatewayClient gateway) {
    if (!Files.isDirectory(images)) {
      return gateway.upload(images);
    }
    try {
      Path archive = Files.createTempFile("sluice-images", ".zip");
      try {
        pack(images, archive);
        return gateway.upload(archive);
      } finally {
        Files.delete(archive);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new CommandFailed("The images in " + images + " cannot be packed: " + Causes.of(e));
    }
  }

  private static void pack(Path folder, Path archive) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (File file : FileUtils.listFiles(folder.toFile(), null, true)) {
        zip.putNextEntry(
            new ZipEntry(
                folder.relativize(file.toPath()).toString().replace(File.separatorChar, '/')));
        Files.copy(file.toPath(), zip);
      }
    }
  }
}
