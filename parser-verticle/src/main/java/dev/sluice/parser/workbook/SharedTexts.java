package dev.sluice.parser.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * A workbook's table of texts, kept on disk, since it grows with the workbook. All are added before
 * one is read.
 */
final class SharedTexts implements Closeable {
  private final ScratchFile texts;
  private final ScratchFile ends;
  private final Cache<Integer, String> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(2 << 20)
          .<Integer, String>weigher((index, text) -> text.length() + 50)
          .build();
  private long size;
  private int count;

  SharedTexts(Path folder) throws IOException {
    texts = new ScratchFile(folder);
    ends = new ScratchFile(folder);
    ends.end().writeLong(0);
  }

  void add(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    texts.end().write(bytes);
    size += bytes.length;
    ends.end().writeLong(size);
    count++;
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw new IOException("a cell names a text that the workbook lacks");
    }
    String text = recent.getIfPresent(index);
    if (text == null) {
      ByteBuffer span = ends.read((long) index * Long.BYTES, 2 * Long.BYTES);
      text =
          UTF_8
              .decode(
                  texts.read(span.getLong(0), (int) (span.getLong(Long.BYTES) - span.getLong(0))))
              .toString();
      recent.put(index, text);
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    try (texts) {
      ends.close();
    }
  }
}
