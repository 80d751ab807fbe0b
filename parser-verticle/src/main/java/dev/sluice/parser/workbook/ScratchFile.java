package dev.sluice.parser.workbook;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file for what grows with a workbook. It is added to at its end, and read anywhere.
 */
final class ScratchFile implements Closeable {
  private final FileChannel file;
  private final DataOutputStream end;

  ScratchFile(Path folder) throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile(folder, "workbook", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    end = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
  }

  DataOutput end() {
    return end;
  }

  ByteBuffer read(long position, int length) throws IOException {
    end.flush();
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
