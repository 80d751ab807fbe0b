package dev.sluice.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.bytes.SpooledInput;
import dev.sluice.parser.records.NoRecords;
import dev.sluice.parser.rows.References;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Unpacks a source's bytes, and hands them to the parser that knows them. */
public final class SourceReader {
  private static final Pattern HTML =
      Pattern.compile(
          "(?is)[^<]{0,3}\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<(!doctype html|html|head|body)[\\s>].*");

  /** What is done with the innermost bytes. */
  private interface Reading {
    void read(SpooledInput input, Parser parser) throws IOException;
  }

  /** Ends a first look at bytes that may hold too many rows. */
  private static final class Suspect extends RuntimeException {
    Suspect() {
      super(null, null, false, false);
    }
  }

  private final Extensions<Parser> parsers;
  private final Path scratchDir;

  public SourceReader(Extensions<Parser> parsers, Path scratchDir) {
    this.parsers = parsers;
    this.scratchDir = scratchDir;
  }

  /** Reads the bytes to their end, and closes them. Returns whether they were a zip of files. */
  public boolean read(InputStream bytes, Format format, Parser.Output output) {
    return open(bytes, input -> unpack(input, format, 0, parsing(format, output)));
  }

  /**
   * The same, within a limit. A small packed file can hold more rows than minutes of staging take,
   * so its rows are counted first.
   */
  public boolean read(InputStream bytes, Format format, Parser.Output output, int mostRows) {
    return open(
        bytes,
        input -> {
          if (Packing.packed(input.head()) && recognise(input, format).isEmpty()) {
            input.file();
            try {
              unpack(
                  input,
                  format,
                  0,
                  (inner, parser) -> {
                    if (RowLimit.mayBePassed(inner.stream(), mostRows)) {
                      throw new Suspect();
                    }
                  });
            } catch (Suspect suspect) {
              unpack(input, format, 0, parsing(format, RowLimit.ahead(output, mostRows)));
            }
          }
          return unpack(input, format, 0, parsing(format, RowLimit.before(output, mostRows)));
        });
  }

  private boolean open(
      InputStream bytes, org.apache.commons.io.function.IOFunction<SpooledInput, Boolean> reading) {
    try (SpooledInput input = new SpooledInput(bytes, scratchDir)) {
      boolean archive = reading.apply(input);
      // Only its last byte shows that a source was whole.
      input.drain();
      return archive;
    } catch (NoRecords none) {
      throw new ImportFault(Causes.of(none));
    } catch (IOException | UncheckedIOException e) {
      throw new ImportFault(
          "The source is damaged or cut short: " + Causes.of(e) + ". Save or send it again.");
    }
  }

  private boolean unpack(SpooledInput input, Format format, int depth, Reading reading)
      throws IOException {
    refuseUnreadable(input.head());
    Optional<Parser> known = recognise(input, format);
    if (known.isEmpty() && Packing.packed(input.head())) {
      if (depth >= Limits.PACKINGS) {
        throw new ImportFault(
            "The source is packed more than "
                + Limits.PACKINGS
                + " times over, which is the limit.");
      }
      try (SpooledInput inner = new SpooledInput(Packing.unpack(input, format), scratchDir)) {
        boolean archive = unpack(inner, format, depth + 1, reading);
        inner.drain();
        return archive || (depth == 0 && Packing.zip(input.head()));
      }
    }
    // Clients of the CSV route say "CSV" whatever they send, so what the bytes show comes first.
    reading.read(
        input,
        known.orElseGet(() -> parsers.require(requireNonNullElse(format.dataFormat(), "csv"))));
    return false;
  }

  private Reading parsing(Format format, Parser.Output output) {
    return (input, parser) -> {
      output.detected("data_format", parser.name());
      if (format.references().isEmpty()) {
        parser.parse(input, format, output);
        return;
      }
      // On disk, it can be read a second time.
      input.file();
      try (References references =
          new References(
              output, format, (other, index) -> parser.parse(input, other, index), scratchDir)) {
        parser.parse(input, format, references);
      }
    };
  }

  private Optional<Parser> recognise(SpooledInput input, Format format) throws IOException {
    Optional<Parser> named = Optional.ofNullable(format.dataFormat()).flatMap(parsers::find);
    if (named.isPresent() && named.get().accepts(input)) {
      return named;
    }
    for (Parser parser : parsers.all()) {
      if (parser.recognises(input)) {
        return Optional.of(parser);
      }
    }
    return Optional.empty();
  }

  private static void refuseUnreadable(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 2048), ISO_8859_1);
    if (HTML.matcher(start).matches()) {
      throw new ImportFault(
          "The source is an HTML page, not a data file. It may be a login or error page: use a link that downloads the file itself, and share it with anyone who has the link.");
    }

    if (start.startsWith("%PDF-")) {
      throw new ImportFault("The source is a PDF, not a data file. Ask for it as CSV or XLSX.");
    }
  }
}
