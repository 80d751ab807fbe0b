package dev.sluice.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes strictly, since a replaced character would reach the store as if it were right. With no
 * encoding given it reads UTF-8. If the first byte beyond ASCII is not UTF-8, however late it
 * comes, nothing read so far depends on the encoding, and it goes on in a Windows code page.
 */
final class TextReader extends Reader {
  private final InputStream in;
  private final Consumer<String> warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(256 * 1024).flip();
  private final CharBuffer chars = CharBuffer.allocate(16 * 1024).flip();
  private CharsetDecoder decoder;
  private boolean undecided;
  private boolean ended;
  private boolean started;
  private int line = 1;
  private char last;

  TextReader(InputStream in, @Nullable Charset charset, Consumer<String> warnings) {
    this.in = in;
    this.warnings = warnings;
    this.decoder = requireNonNullElse(charset, UTF_8).newDecoder();
    this.undecided = charset == null;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decode() throws IOException {
    if (bytes.remaining() < chars.capacity() * 4) {
      fill();
    }
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    for (int i = 0; i < chars.limit(); i++) {
      note(chars.get(i));
    }
    if (!started) {
      while (chars.hasRemaining() && chars.get(chars.position()) == '\ufeff') {
        chars.get();
      }
      started = true;
    }
    if (result.isError()) {
      if (!undecided) {
        throw new ImportFault(
            "Line "
                + line
                + " is not valid "
                + decoder.charset().name()
                + ". The file has another encoding, or mixes two. Set format.encoding, or save the file as UTF-8.");
      }
      fill();
      decoder =
          CodePages.choose(
                  new String(chars.array(), 0, chars.limit()), bytes.slice(), line, warnings)
              .newDecoder();
      undecided = false;
    }
  }

  private void note(char c) {
    if (c >= 0x80) {
      undecided = false;
    } else if (c == '\r' || (c == '\n' && last != '\r')) {
      line++;
    } else if (c == 0) {
      throw new ImportFault(
          "Line "
              + line
              + " holds a zero byte, so the source is no text in "
              + decoder.charset().name()
              + ". Check the file, or set format.encoding.");
    }
    last = c;
  }

  private void fill() throws IOException {
    if (!ended) {
      bytes.compact();
      int wanted = bytes.remaining();
      int read = in.readNBytes(bytes.array(), bytes.position(), wanted);
      bytes.position(bytes.position() + read).flip();
      ended = read < wanted;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
