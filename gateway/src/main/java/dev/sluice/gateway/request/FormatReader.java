package dev.sluice.gateway.request;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.DatePatterns;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ReferenceSpec;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Reads a request's {@code format}. */
final class FormatReader {
  private final Extensions<Parser> parsers;

  FormatReader(Extensions<Parser> parsers) {
    this.parsers = parsers;
  }

  Format read(Keys format, Keys source) {
    Optional<String> dataFormat = source.text("source_data_format");
    Optional<Parser> parser = parsers.find(dataFormat.orElse("csv"));
    if (parser.isEmpty()) {
      source.unknown("source_data_format", dataFormat.orElse(""), parsers.names());
    }
    Optional<String> encoding = format.text("encoding");
    if (encoding
        .filter(
            name ->
                !name.matches("[\\w.:+-]+")
                    || !Character.isLetterOrDigit(name.charAt(0))
                    || !Charset.isSupported(name))
        .isPresent()) {
      format.fault("encoding", "is not a known encoding, such as UTF-8 or windows-1252.");
    }
    Optional<String> dateFormat = format.text("date_format");
    dateFormat.ifPresent(pattern -> format.check(() -> DatePatterns.check("date_format", pattern)));
    Format read =
        new Format(
            parser.map(Parser::name).orElse(null),
            sign(format, "delimiter", "csv_separator", "csv_delimiter"),
            sign(format, "enclosure", "csv_enclosure"),
            sign(format, "escape"),
            format
                .raw("multiple_value_separator")
                .filter(separator -> !separator.isEmpty())
                .orElse(null),
            encoding.orElse(null),
            dateFormat.orElse(null),
            format.choice("decimal_separator", Map.of(".", '.', ",", ',')).orElse(null),
            format.text("sheet").orElse(null),
            format.text("record_path").orElse(null),
            format.text("entry").orElse(null),
            (format.text("header").isEmpty() || format.flag("header")) ? null : Boolean.FALSE,
            format.objects("references").stream().map(FormatReader::reference).toList(),
            format.text("rows_per").orElse(null),
            format.extensionAttributes());
    parser.ifPresent(known -> format.check(() -> known.validate(read)));
    format.noteUnknownKeys();
    return read;
  }

  private static ReferenceSpec reference(Keys entry) {
    Optional<String> column = entry.text("column");
    ReferenceSpec reference =
        new ReferenceSpec(
            column.orElse(null),
            column.isEmpty() ? entry.required("into") : entry.text("into").orElse(null),
            entry.text("prefix").orElse(null),
            entry.text("record_path").orElse(null),
            column.isEmpty() ? null : entry.required("key"),
            entry.texts("value"),
            entry.text("parent").orElse(null),
            entry.text("except").orElse(null));
    if (reference.value().isEmpty()) {
      entry.fault("value", "cannot be empty.");
    }
    if (entry.text("except").filter(text -> !text.contains("=")).isPresent()) {
      entry.fault("except", "must be a field and its value, such as type=root.");
    }
    entry.refuseUnknownKeys();
    return reference;
  }

  private static @Nullable Character sign(Keys format, String... names) {
    String text = format.raw(names).orElse("");
    if (Strings.CI.equalsAny(text, "\\t", "tab")) {
      return '\t';
    }
    if (text.length() > 1) {
      format.fault(names[0], "must be one character.");
    }
    return text.isEmpty() ? null : text.charAt(0);
  }
}
