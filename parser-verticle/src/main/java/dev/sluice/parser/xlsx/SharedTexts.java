package dev.sluice.parser.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A workbook's table of texts, kept on disk, since it grows with the workbook. All are added before
 * one is read.
 */
final class SharedTexts implements Closeable {
  private final FileChannel texts;
  private final FileChannel ends;
  private final OutputStream textsOut;
  private final DataOutputStream endsOut;
  private final Cache<Integer, String> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(2 << 20)
          .<Integer, String>weigher((index, text) -> text.length() + 50)
          .build();
  private long size;
  private int count;

  SharedTexts(Path folder) throws IOException {
    texts = temporary(folder);
    ends = temporary(folder);
    textsOut = new BufferedOutputStream(java.nio.channels.Channels.newOutputStream(texts));
    endsOut =
        new DataOutputStream(
            new BufferedOutputStream(java.nio.channels.Channels.newOutputStream(ends)));
    endsOut.writeLong(0);
  }

  private static FileChannel temporary(Path folder) throws IOException {
    return FileChannel.open(
        Files.createTempFile(folder, "texts", null),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  void add(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    textsOut.write(bytes);
    size += bytes.length;
    endsOut.writeLong(size);
    count++;
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw new IOException("a cell names a text that the workbook lacks");
    }
    String text = recent.getIfPresent(index);
    if (text == null) {
      textsOut.flush();
      endsOut.flush();
      ByteBuffer span = read(ends, (long) index * Long.BYTES, 2 * Long.BYTES);
      text =
          UTF_8
              .decode(
                  read(texts, span.getLong(0), (int) (span.getLong(Long.BYTES) - span.getLong(0))))
              .toString();
      recent.put(index, text);
    }
    return text;
  }

  private static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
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
    try (texts) {
      ends.close();
    }
  }
}
