package dev.sluice.parser.bytes;

import dev.sluice.shared.extension.Parser;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** A source's bytes, which go to disk only if a parser asks for a file. */
public final class SpooledInput implements Parser.Input, Closeable {
  private static final int HEAD_BYTES = 64 * 1024;

  private final PushbackInputStream bytes;
  private final Path scratchDir;
  private byte @Nullable [] head;
  private @Nullable Path file;
  private final List<InputStream> opened = new ArrayList<>();

  public SpooledInput(InputStream bytes, Path scratchDir) {
    this.bytes = new PushbackInputStream(bytes, HEAD_BYTES);
    this.scratchDir = scratchDir;
  }

  @Override
  public byte[] head() throws IOException {
    if (head == null) {
      head = bytes.readNBytes(HEAD_BYTES);
      bytes.unread(head);
    }
    return head;
  }

  @Override
  public InputStream stream() throws IOException {
    if (file == null) {
      return CloseShieldInputStream.wrap(bytes);
    }
    InputStream stream = Files.newInputStream(file);
    opened.add(stream);
    return stream;
  }

  @Override
  public Path file() throws IOException {
    if (file == null) {
      file = scratchDir.resolve(UUID.randomUUID() + ".source");
      Files.copy(bytes, file);
    }
    return file;
  }

  public void drain() throws IOException {
    bytes.transferTo(OutputStream.nullOutputStream());
  }

  @Override
  public void close() throws IOException {
    try (bytes) {
      opened.forEach(IOUtils::closeQuietly);
      if (file != null) {
        Files.deleteIfExists(file);
      }
    }
  }
}
