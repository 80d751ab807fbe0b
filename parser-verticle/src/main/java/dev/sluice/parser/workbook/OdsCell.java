package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.xml.SafeXml;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.lang3.time.DurationFormatUtils;

/**
 * Reads a cell of an OpenDocument spreadsheet, which has both its value and the text that shows it.
 */
final class OdsCell {
  private static final NumberFormat PLAIN = new NumberFormat("General", false);

  /** A number that shows with leading zeros, or joined to letters or other digits, is a code. */
  private static final Pattern CODE =
      Pattern.compile("0\\d+|.*[\\p{L}\\d][-_/]\\d+.*|\\d+[-_][\\p{L}\\d].*|0\\d+[ .]\\d{3}.*");

  private OdsCell() {}

  /** Reads the current element to its end. */
  static Cell read(XMLStreamReader xml, int line) throws XMLStreamException {
    Map<String, String> attributes = new HashMap<>();
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      // LibreOffice marks an error in a value-type of its own.
      attributes.merge(
          xml.getAttributeLocalName(at),
          xml.getAttributeValue(at),
          (first, then) -> then.equals("error") ? then : first);
    }
    Optional<String> paragraphs = text(xml, line);
    boolean worded = paragraphs.isPresent();
    String shown = paragraphs.orElse("");
    UnaryOperator<String> value = name -> attributes.getOrDefault(name, "").strip();
    return switch (value.apply("value-type")) {
      case "float" -> number(new BigDecimal(value.apply("value")), shown.strip());
      case "currency" ->
          withSign(
              new BigDecimal(value.apply("value")),
              StringUtils.defaultIfEmpty(value.apply("currency"), Currencies.in(shown)));
      case "percentage" ->
          Cell.text(
              PLAIN.number(new BigDecimal(value.apply("value")).movePointRight(2)).text() + "%");
      case "date" ->
          Cell.text(
              Strings.CS
                  .removeEnd(
                      StringUtils.substringBefore(value.apply("date-value"), '.'), "T00:00:00")
                  .replace('T', ' '));
      case "time" ->
          Cell.text(
              DurationFormatUtils.formatDuration(
                  Duration.parse(value.apply("time-value")).abs().toMillis(), "HH:mm:ss"));
      case "boolean" -> Cell.text(value.apply("boolean-value").equals("true") ? "1" : "0");
      case "error" -> Cell.error(shown);
      case "" ->
          attributes.containsKey("formula") && !worded ? Formulas.NO_RESULT : Cell.text(shown);
      default -> Cell.text(shown.isEmpty() ? value.apply("string-value") : shown);
    };
  }

  private static Cell number(BigDecimal number, String shown) {
    String digits = StringUtils.getDigits(shown);
    return CODE.matcher(shown).matches()
            && number.signum() >= 0
            && number.stripTrailingZeros().scale() <= 0
            && digits.contains(number.toBigInteger().toString())
        ? new Cell(shown, digits.equals(shown), null)
        : withSign(number, Currencies.in(shown));
  }

  private static Cell withSign(BigDecimal number, String sign) {
    Cell plain = PLAIN.number(number);
    return sign.isEmpty() || !plain.exact() ? plain : Cell.number(plain.text() + " " + sign);
  }

  /**
   * Its paragraphs, without its comment or the shapes on it. Empty if it has none, not even a blank
   * one.
   */
  private static Optional<String> text(XMLStreamReader xml, int line) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int paragraphs = 0;
    boolean inText = false;
    for (int depth = 0; depth >= 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        String name = xml.getLocalName();
        if (depth++ == 0) {
          inText = name.equals("p") || name.equals("h");
          text.append(inText && paragraphs++ > 0 ? "\n" : "");
        } else if (inText && name.equals("s")) {
          text.append(
              " "
                  .repeat(
                      Math.max(
                          0,
                          Math.min(
                              Limits.CELL_CHARS,
                              NumberUtils.toInt(SafeXml.attribute(xml, "c"), 1)))));
        } else if (inText) {
          text.append(name.equals("tab") ? "\t" : name.equals("line-break") ? "\n" : "");
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (inText && depth > 0 && xml.isCharacters()) {
        text.append(xml.getText());
      }
      Limits.checkCell(line, text.length());
    }
    return paragraphs == 0 ? Optional.empty() : Optional.of(text.toString());
  }
}
