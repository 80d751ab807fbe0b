package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.RetryAfter;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A web API that answers with JSON, page by page. */
public final class ApiSource implements FeedSource {
  private static final int MOST_PAGE_BYTES = 32 << 20;
  private static final int TRIES = 5;
  private static final Set<Integer> BUSY = Set.of(429, 503);

  /** One answer, with its Link headers. */
  record Page(URI url, JsonNode json, JsonNode records, String links) {}

  @Override
  public String name() {
    return "api";
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    SettingsTree mark = source.section("watermark");
    Optional<Watermark> watermark = Watermark.read(mark);
    int rate = source.number("callsPerMinute", 0, 0, 999_999);
    return new Calls(
        Web.read(source, node),
        source.text("recordPath"),
        Paging.read(source.section("paging")),
        rate == 0 ? Duration.ZERO : Duration.ofMinutes(1).dividedBy(rate),
        watermark,
        watermark.isPresent() ? mark.required("parameter") : "");
  }

  private record Calls(
      Web web,
      Optional<String> recordPath,
      Paging paging,
      Duration between,
      Optional<Watermark> watermark,
      String since)
      implements Supply {
    @Override
    public boolean incremental() {
      return watermark.isPresent();
    }

    @Override
    public List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
      try (RecordFile file = new RecordFile(scratch, watermark, state)) {
        URI base = watermark.isPresent() ? Paging.with(web.url(), since, file.from()) : web.url();
        Set<String> seen = new HashSet<>();
        long records = 0;
        Optional<URI> next = Optional.of(paging.first(base));
        for (int pages = 1; next.isPresent(); pages++) {
          Page page = persist(next.get());
          if (!seen.add(
              page.records().isEmpty()
                  ? page.url().toString()
                  : Digests.of(Wire.toJson(page.records()).getBytes(UTF_8)))) {
            throw new IOException(
                Urls.show(base)
                    + " gave the same page twice. Check paging.parameter, and that an empty page follows the last.");
          }
          for (JsonNode record : page.records()) {
            file.add(record);
          }
          records += page.records().size();
          next = paging.next(base, page, pages, records);
          Threads.pause(next.isPresent() ? between : Duration.ZERO);
        }
        return file.deliveries();
      }
    }

    private Page persist(URI url) throws IOException {
      for (int tries = 1; ; tries++) {
        Duration pause = Threads.backoff(tries);
        try {
          Downloader.Answer answer =
              web.downloader().get(url, web.headers(), tries < TRIES ? BUSY : Set.of());
          try (InputStream body = answer.body()) {
            if (answer.status() == 200) {
              return page(
                  url,
                  body.readNBytes(MOST_PAGE_BYTES),
                  String.join(",", answer.headers().getAll("Link")));
            }
          }
          pause = pause.plus(RetryAfter.of(answer.headers().get("Retry-After")));
        } catch (PassingFault | IOException fault) {
          if (tries == TRIES) {
            throw fault;
          }
        }
        Threads.pause(Collections.max(List.of(pause, between)));
      }
    }

    /** An answer without its list must not pass for the last page. */
    private Page page(URI url, byte[] bytes, String links) {
      JsonNode json;
      try {
        json = Wire.JSON.readTree(bytes);
      } catch (IOException e) {
        throw new ImportFault(
            Urls.show(url)
                + " answered with something that is not JSON, or is larger than "
                + (MOST_PAGE_BYTES >> 20)
                + " MiB.");
      }
      List<JsonNode> lists =
          recordPath
              .map(path -> Stream.of(RecordFile.at(json, path)))
              .orElseGet(() -> json.isArray() ? Stream.of(json) : json.valueStream())
              .filter(JsonNode::isArray)
              .toList();
      if (lists.size() != 1) {
        throw new ImportFault(
            Urls.show(url)
                + " answered with no list of records"
                + recordPath.map(path -> " at " + path).orElse(", or with several")
                + ". Check the source's recordPath.");
      }
      return new Page(url, json, lists.get(0), links);
    }
  }
}
