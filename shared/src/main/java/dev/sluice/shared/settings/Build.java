package dev.sluice.shared.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;

/**
 * Tells versions of Sluice apart. Only nodes of one build work together, since another might pass
 * over a part of a message.
 */
public final class Build {
  /** The start of a hash of the sources. Tests of mixed versions set it by the property. */
  public static final String ID = System.getProperty("sluice.build", read());

  private Build() {}

  private static String read() {
    try {
      return IOUtils.toString(requireNonNull(Build.class.getResource("/sluice-build.txt")), UTF_8)
          .substring(0, 12);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
