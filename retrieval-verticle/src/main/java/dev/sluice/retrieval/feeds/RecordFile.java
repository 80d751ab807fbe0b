package dev.sluice.retrieval.feeds;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a database's or an API's records as JSON Lines, and follows their watermark. Records of
 * XML stay XML, so that they give the columns that they would give in a file.
 */
public final class RecordFile implements Closeable {
  private static final String ROOT = "records";

  /** An XML record as it is written, and its element's name. */
  public record Markup(String name, String text) {}

  private final Path file;
  private final java.io.Writer out;
  private final @Nullable String column;
  private final String from;
  private String mark;
  private boolean any;
  private @Nullable String element;

  public RecordFile(Path scratch, Optional<Watermark> watermark, @Nullable String state)
      throws IOException {
    this.file = scratch.resolve("records");
    this.column = watermark.map(Watermark::column).orElse(null);
    this.mark = requireNonNullElse(state, watermark.map(Watermark::start).orElse(""));
    this.from = watermark.isPresent() ? watermark.get().from(mark) : "";
    this.out = Files.newBufferedWriter(file);
  }

  public static JsonNode at(JsonNode json, String path) {
    return json.has(path) ? json.path(path) : json.at("/" + path.replace('.', '/'));
  }

  /** The value that the source is asked to read from. */
  public String from() {
    return from;
  }

  public void add(JsonNode record, @Nullable Markup xml) throws IOException {
    String name = xml == null ? null : xml.name();
    if (any && !Objects.equals(name, element)) {
      throw new PassingFault("The source's answers differ in kind, as JSON does from XML.");
    }
    element = name;
    out.write(xml == null ? Wire.toJson(record) : (any ? "" : "<" + ROOT + ">") + xml.text());
    out.write("\n");
    any = true;
    if (column != null) {
      JsonNode value = at(record, column);
      if (value.isMissingNode()) {
        throw new ImportFault("A record lacks the watermark's column \"" + column + "\".");
      }
      if (!value.isNull() && Watermark.above(value.asText(), mark)) {
        mark = value.asText();
      }
    }
  }

  /**
   * No records mean no news where there is a watermark, and else that something is wrong. Takes
   * what makes the state of the mark.
   */
  public List<FeedSource.Delivery> deliveries(UnaryOperator<String> stateOf, @Nullable String doubt)
      throws IOException {
    if (!any && (column == null || doubt != null)) {
      throw new IOException(requireNonNullElse(doubt, "The source has no records."));
    }
    return any
        ? List.of(finish(StringUtils.defaultIfEmpty(stateOf.apply(mark), null), doubt))
        : List.of();
  }

  /** For a change set, which may well find no record. */
  public List<FeedSource.Delivery> ofKeys(@Nullable String doubt) throws IOException {
    return any
        ? List.of(finish(null, doubt))
        : doubt == null
            ? List.of()
            : List.of(new FeedSource.Delivery(null, null, null, null, doubt));
  }

  private FeedSource.Delivery finish(@Nullable String state, @Nullable String doubt)
      throws IOException {
    out.write(element == null ? "" : "</" + ROOT + ">");
    out.flush();
    return element == null
        ? new FeedSource.Delivery(file, state, null, "jsonl", doubt)
        : new FeedSource.Delivery(file, state, null, "xml", doubt, ROOT + "." + element);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
