package dev.sluice.retrieval.feeds;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.ImportFault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Gathers a database's or an API's records as JSON Lines, and follows their watermark. */
final class RecordFile implements Closeable {
  private final Path file;
  private final java.io.Writer out;
  private final @Nullable String column;
  private final String from;
  private String mark;
  private boolean any;

  RecordFile(Path scratch, Optional<Watermark> watermark, @Nullable String state)
      throws IOException {
    this.file = scratch.resolve("records");

    this.column = watermark.map(Watermark::column).orElse(null);
    this.mark = requireNonNullElse(state, watermark.map(Watermark::start).orElse(""));
    this.from = watermark.isPresent() ? watermark.get().from(mark) : "";
    this.out = Files.newBufferedWriter(file);
  }

  static JsonNode at(JsonNode json, String path) {
    return json.has(path) ? json.path(path) : json.at("/" + path.replace('.', '/'));
  }

  /** The value that the source is asked to read from. */
  String from() {
    return from;
  }

  void add(JsonNode record) throws IOException {
    out.write(Wire.toJson(record) + "\n");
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
  List<FeedSource.Delivery> deliveries(UnaryOperator<String> stateOf, @Nullable String doubt)
      throws IOException {
    out.flush();
    if (!any && (column == null || doubt != null)) {
      throw new IOException(requireNonNullElse(doubt, "The source has no records."));
    }
    return any
        ? List.of(
            new FeedSource.Delivery(
                file, StringUtils.defaultIfEmpty(stateOf.apply(mark), null), null, "jsonl", doubt))
        : List.of();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
