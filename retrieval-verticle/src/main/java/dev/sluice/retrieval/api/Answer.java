package dev.sluice.retrieval.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.retrieval.feeds.Xml;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.w3c.dom.Element;

/** An API's answer, which is JSON or XML by its content. */
@SuppressWarnings("ArrayRecordComponent")
record Answer(URI url, int status, io.vertx.core.MultiMap headers, byte[] bytes) {
  static final int MOST_BYTES = 32 << 20;

  private static final Pattern XML_START = Pattern.compile("(ï»¿|þÿ|ÿþ)?[\\s\\x00]*<");
  private static final Pattern HTML_START =
      Pattern.compile("(?i)(ï»¿)?\\s*(<\\?xml[^>]*>\\s*)?<(!doctype )?html");
  private static final Pattern DECLARED =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"'](?!(?i)utf-16)([\\w.-]+)");
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.-]+)");

  /** A server's words, for a message. */
  static String quote(String words) {
    return "\"" + StringUtils.abbreviate(StringUtils.normalizeSpace(words), 500) + "\"";
  }

  /** Empty unless it starts as XML does. Throws if it does not go on so. */
  Optional<Element> xml() throws IOException {
    String head = new String(bytes, 0, Math.min(bytes.length, 1024), ISO_8859_1);
    if (!XML_START.matcher(head).lookingAt() || HTML_START.matcher(head).lookingAt()) {
      return Optional.empty();
    }
    try {
      String text = charset(head).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return Optional.of(Xml.parse(Strings.CS.removeStart(text, "\ufeff")));
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new IOException("Its bytes do not fit the encoding that it names.");
    }
  }

  /** A page that says "down for maintenance" often has the status 200. */
  JsonNode json() {
    try {
      return Wire.JSON.readTree(bytes);
    } catch (IOException e) {
      throw new PassingFault(
          Urls.show(url) + " answered with something that is not JSON or XML" + tooLarge() + ".");
    }
  }

  PassingFault notXml(IOException why) {
    return new PassingFault(
        Urls.show(url)
            + " answered with something that is not valid XML"
            + tooLarge()
            + ". "
            + Causes.of(why));
  }

  /** What a refusal in JSON says of its cause. */
  Optional<String> complaint() {
    try {
      JsonNode json = Wire.JSON.readTree(bytes);
      return Stream.of("/message", "/error/message", "/errors/0/message", "/detail", "/error")
          .map(json::at)
          .filter(JsonNode::isTextual)
          .map(JsonNode::asText)
          .findFirst();
    } catch (IOException notJson) {
      return Optional.empty();
    }
  }

  private String tooLarge() {
    return bytes.length < MOST_BYTES ? "" : ", or is larger than " + (MOST_BYTES >> 20) + " MiB";
  }

  /**
   * The document's own word goes before the header's, which is often a server's default. But text
   * that says UTF-16 without its mark was encoded again, and Latin-1 is Windows' superset of it.
   */
  private Charset charset(String head) {
    if (Strings.CS.startsWithAny(head, "þÿ", "ÿþ", "ï»¿")) {
      return head.startsWith("ï") ? UTF_8 : UTF_16;
    }
    Charset named =
        Stream.concat(
                DECLARED.matcher(head).results(),
                CHARSET.matcher(String.valueOf(headers.get("Content-Type"))).results())
            .findFirst()
            .map(match -> Charset.forName(match.group(1)))
            .orElse(UTF_8);
    return named.equals(ISO_8859_1) ? Charset.forName("windows-1252") : named;
  }
}
