package dev.sluice.retrieval.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file's bytes, which fail at their end if the file was written to while they were read. */
final class SteadyFile extends FilterInputStream {
  private final Path path;
  private final BasicFileAttributes before;

  SteadyFile(Path path) throws IOException {
    this(path, Files.readAttributes(path, BasicFileAttributes.class));
  }

  private SteadyFile(Path path, BasicFileAttributes before) throws IOException {
    super(Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS));
    this.path = path;
    this.before = before;
  }

  @Override
  public int read() throws IOException {
    return checked(super.read());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return checked(super.read(into, offset, length));
  }

  private int checked(int result) throws IOException {
    if (result < 0
        && (Files.size(path) != before.size()
            || !Files.getLastModifiedTime(path).equals(before.lastModifiedTime()))) {
      throw new IOException(
          path.getFileName()
              + " changed while it was read. Write it under another name, and rename it when it is whole.");
    }
    return result;
  }
}
