package dev.sluice.shared.extension;

import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** A kind of file: a request's {@code sourceDataFormat}. */
public interface Parser extends Extension {
  /** Whether the bytes are surely of this kind. A source that no parser knows is read as CSV. */
  boolean recognises(Input input) throws IOException;

  /**
   * Whether it reads the bytes where the request names it, even if another parser recognises them.
   */
  default boolean accepts(Input input) throws IOException {
    return false;
  }

  /** Checks the options that it will be given. Throws {@link BadParameter}. */
  default void validate(Format format) {}

  /**
   * Hands over the header and then each row, holding no more than a few at a time. Throws an {@link
   * ImportFault} if the rest of the file cannot be trusted.
   */
  void parse(Input input, Format format, Output output) throws IOException;

  /** A source's bytes, after unpacking. Read either the stream or the file. */
  interface Input {
    /** The first bytes, up to 64 KiB. */
    byte[] head() throws IOException;

    InputStream stream() throws IOException;

    /** All of the bytes in a temporary file, for formats that cannot be read in one go. */
    Path file() throws IOException;
  }

  /** Takes what a parser finds. A call blocks while the stages after it are busy. */
  interface Output {
    /** Whether a cell names a column that the import looks for, and so marks the header. */
    boolean expects(String column);

    void header(List<String> columns);

    void row(SourceRow row);

    void warn(String warning);

    /** Tells of something that was found out, by its key in a request's {@code format}. */
    default void detected(String key, String value) {}
  }
}
