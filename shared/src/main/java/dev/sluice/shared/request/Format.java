package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * How a source is written. What is null is detected.
 *
 * @param dataFormat the parser's name
 * @param recordPath the path of the rows in a JSON or XML source
 * @param entry the file to read in a zip
 */
public record Format(
    @Nullable String dataFormat,
    @Nullable Character delimiter,
    @Nullable Character enclosure,
    @Nullable Character escape,
    @Nullable String multipleValueSeparator,
    @Nullable String encoding,
    @Nullable String dateFormat,
    @Nullable Character decimalSeparator,
    @Nullable String sheet,
    @Nullable String recordPath,
    @Nullable String entry) {
  public static final Format DETECTED =
      new Format(null, null, null, null, null, null, null, null, null, null, null);

  /** What stands between the values of a list in one cell. */
  public String listSeparator() {
    return requireNonNullElse(multipleValueSeparator, ",");
  }
}
