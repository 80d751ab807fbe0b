package dev.sluice.parser.xml;

import dev.sluice.parser.records.RecordPaths;
import dev.sluice.parser.records.Records;
import dev.sluice.parser.text.Encodings;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** XML in which each row is one element, such as {@code <product>}. */
public final class XmlParser implements Parser {
  private static final Pattern START =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|[\\p{L}_][\\w:.-]*(\\s[^<>]*)?/?>\\s*(<|$))");
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*encoding=[\"']([\\w.-]+)");

  @Override
  public String name() {
    return "xml";
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    return START.matcher(Encodings.preview(input.head())).lookingAt();
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    input.file();
    RecordPaths paths = new RecordPaths(output);
    Namesakes namesakes = new Namesakes(output);
    walk(
        input,
        format,
        output,
        (xml, path) -> {
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            paths.field(path, xml.getAttributeLocalName(i));
          }
          paths.occurs(path, false);
          if (path.size() > 1) {
            List<String> parent = path.subList(0, path.size() - 1);
            paths.field(parent, xml.getLocalName());
            String prefixed = xml.getPrefix() + ":" + xml.getLocalName();
            if (!xml.getPrefix().isEmpty() && namesakes.mapped(prefixed)) {
              paths.field(parent, prefixed);
            }
          }
          return false;
        });
    List<String> chosen = paths.choose(format.recordPath());
    String start = Encodings.preview(input.head());
    int blankLines =
        StringUtils.countMatches(
            start.substring(0, start.length() - start.stripLeading().length()), '\n');
    Records.emit(
        format,
        output,
        records ->
            walk(
                input,
                format,
                output,
                (xml, path) -> {
                  if (path.equals(chosen)) {
                    int line = blankLines + xml.getLocation().getLineNumber();
                    records.accept(line, new XmlRecord(xml, line, namesakes).read(), null);
                  }
                  return path.equals(chosen);
                }));
  }

  private interface Visitor {
    /** Returns whether it has read the element to its end. */
    boolean visit(XMLStreamReader xml, List<String> path) throws XMLStreamException;
  }

  private static void walk(Input input, Format format, Output output, Visitor visitor)
      throws IOException {
    try (BufferedReader text =
        new BufferedReader(
            Encodings.reader(
                input,
                format.encoding() != null ? format.encoding() : declared(input),
                output::warn))) {
      // XML allows nothing before its declaration, but scripts often print a blank line first.
      do {
        text.mark(1);
      } while (Character.isWhitespace(text.read()));
      text.reset();
      XMLStreamReader xml = SafeXml.open(text);
      List<String> path = new ArrayList<>();
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          path.add(xml.getLocalName());
        }
        if (event == XMLStreamConstants.END_ELEMENT
            || (event == XMLStreamConstants.START_ELEMENT && visitor.visit(xml, path))) {
          path.remove(path.size() - 1);
        }
      }
    } catch (XMLStreamException e) {
      throw SafeXml.fault("The source", e);
    }
  }

  /**
   * Files that say Latin-1 are in Windows' superset of it, and one that says UTF-16 without its
   * mark was saved again.
   */
  private static @Nullable String declared(Input input) throws IOException {
    Matcher declaration = DECLARED.matcher(Encodings.preview(input.head()));
    if (!declaration.lookingAt() || Strings.CI.startsWith(declaration.group(1), "UTF")) {
      return null;
    }
    return declaration.group(1).equalsIgnoreCase("ISO-8859-1")
        ? "windows-1252"
        : declaration.group(1);
  }
}
