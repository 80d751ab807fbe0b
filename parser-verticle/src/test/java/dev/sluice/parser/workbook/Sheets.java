package dev.sluice.parser.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.parser.Read;
import java.io.IOException;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;

/** Workbooks of one sheet, written as XML, since no one library writes all that programs do. */
final class Sheets {
  private Sheets() {}

  /**
   * Takes what workbook.xml has after its sheets, the format of style 1, and the sheet's content.
   */
  static byte[] workbook(String state, String settings, String format, String sheet)
      throws IOException {
    boolean builtIn = format.startsWith("id ");
    String styles =
        builtIn
            ? ""
            : "<numFmt numFmtId='164' formatCode='" + StringEscapeUtils.escapeXml10(format) + "'/>";
    return Read.zip(
        Map.of(
            "xl/_rels/workbook.xml.rels",
            bytes(
                "<r><r Id='1' Type='a/worksheet' Target='s.xml'/><r Id='2' Type='a/styles' Target='styles.xml'/></r>"),
            "xl/workbook.xml",
            bytes("<w><sheet name='Data' id='1' state='" + state + "'/>" + settings + "</w>"),
            "xl/styles.xml",
            bytes(
                "<s>"
                    + styles
                    + "<cellXfs><xf numFmtId='0'/><xf numFmtId='"
                    + (builtIn ? format.substring(3) : "164")
                    + "'/></cellXfs></s>"),
            "xl/s.xml",
            bytes("<worksheet>" + sheet + "</worksheet>")));
  }

  static Read read(String settings, String sheet) throws IOException {
    return Read.of(workbook("visible", settings, "General", sheet));
  }

  /** Each cell is its XML, or a text. */
  static String row(String... cells) {
    StringBuilder row = new StringBuilder("<row>");
    for (String cell : cells) {
      row.append(cell.startsWith("<") ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
    }
    return row + "</row>";
  }

  private static byte[] bytes(String xml) {
    return xml.getBytes(UTF_8);
  }
}
