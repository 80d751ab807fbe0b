package dev.sluice.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Tells a text's encoding from its first bytes. */
public final class Encodings {
  private record Mark(Charset charset, String bytes) {}

  /** The longer marks come first, since that of UTF-32LE starts like that of UTF-16LE. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark(Charset.forName("UTF-32LE"), "\u00ff\u00fe\0\0"),
          new Mark(Charset.forName("UTF-32BE"), "\0\0\u00fe\u00ff"),
          new Mark(UTF_8, "\u00ef\u00bb\u00bf"),
          new Mark(StandardCharsets.UTF_16LE, "\u00ff\u00fe"),
          new Mark(StandardCharsets.UTF_16BE, "\u00fe\u00ff"));

  private Encodings() {}

  /** A mark in the bytes outranks what is declared. With neither, the text tells as it is read. */
  public static Reader reader(
      Parser.Input input, @Nullable String declared, Consumer<String> warnings) throws IOException {
    Charset charset = marked(input.head()).orElse(declared == null ? null : named(declared));
    return new TextReader(input.stream(), charset, warnings);
  }

  /** The first bytes as text, good enough to tell a format by. */
  public static String preview(byte[] head) {
    return StringUtils.stripStart(new String(head, marked(head).orElse(UTF_8)), "\ufeff");
  }

  public static Charset named(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new ImportFault(
          "The encoding \""
              + name
              + "\" is not known. Set format.encoding to one such as UTF-8 or windows-1252.");
    }
  }

  private static Optional<Charset> marked(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 200), ISO_8859_1);
    return MARKS.stream()
        .filter(mark -> start.startsWith(mark.bytes()))
        .map(Mark::charset)
        .findFirst()
        .or(() -> unmarkedUtf16(start));
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static Optional<Charset> unmarkedUtf16(String start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) <= start.length() / 6
        || Math.min(zeros[0], zeros[1]) > start.length() / 20) {
      return Optional.empty();
    }
    return Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
  }
}
