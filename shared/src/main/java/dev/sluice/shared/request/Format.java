package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a source is written. What is null is detected.
 *
 * @param dataFormat the parser's name
 * @param recordPath the path of the rows in a JSON or XML source
 * @param entry the file to read in a zip
 * @param header false if the first row is data
 * @param rowsPer the path of a list in a record, whose entries each give a row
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
    @Nullable String entry,
    @Nullable Boolean header,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ReferenceSpec> references,
    @Nullable String rowsPer,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) JsonNode extensionAttributes) {
  public static final Format DETECTED =
      new Format(null, null, null, null, null, null, null, null, null, null, null);

  public Format {
    references = requireNonNullElse(references, List.of());
    extensionAttributes = ExtensionAttributes.of(extensionAttributes);
  }

  public Format(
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
    this(
        dataFormat,
        delimiter,
        enclosure,
        escape,
        multipleValueSeparator,
        encoding,
        dateFormat,
        decimalSeparator,
        sheet,
        recordPath,
        entry,
        null,
        List.of(),
        null,
        ExtensionAttributes.none());
  }

  /** What stands between the values of a list in one cell. */
  public String listSeparator() {
    return requireNonNullElse(multipleValueSeparator, ",");
  }

  public boolean headless() {
    return Boolean.FALSE.equals(header);
  }

  /** This format, with what it leaves out taken from another. */
  public Format over(Format base) {
    return new Format(
        either(dataFormat, base.dataFormat),
        either(delimiter, base.delimiter),
        either(enclosure, base.enclosure),
        either(escape, base.escape),
        either(multipleValueSeparator, base.multipleValueSeparator),
        either(encoding, base.encoding),
        either(dateFormat, base.dateFormat),
        either(decimalSeparator, base.decimalSeparator),
        either(sheet, base.sheet),
        either(recordPath, base.recordPath),
        either(entry, base.entry),
        either(header, base.header),
        Stream.concat(base.references.stream(), references.stream()).distinct().toList(),
        either(rowsPer, base.rowsPer),
        ExtensionAttributes.either(extensionAttributes, base.extensionAttributes));
  }

  /** The same, with its rows at another path. Null leaves them where they are. */
  public Format at(@Nullable String path) {
    return new Format(null, null, null, null, null, null, null, null, null, path, null).over(this);
  }

  public Format withoutHeader() {
    return new Format(
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            false,
            List.of(),
            null,
            ExtensionAttributes.none())
        .over(this);
  }

  /** Only what tells how cells are written, and so holds for a copy of them in another file. */
  public Format ofCells() {
    return new Format(
        null,
        null,
        enclosure,
        escape,
        multipleValueSeparator,
        null,
        dateFormat,
        decimalSeparator,
        null,
        null,
        null,
        null,
        List.of(),
        null,
        extensionAttributes);
  }

  private static <T> @Nullable T either(@Nullable T own, @Nullable T other) {
    return own != null ? own : other;
  }
}
