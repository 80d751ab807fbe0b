package dev.sluice.retrieval.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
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
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** A web API that answers with JSON, page by page. */
public final class ApiSource implements FeedSource {
  private static final int MOST_PAGE_BYTES = 32 << 20;
  private static final int TRIES = 5;
  private static final Set<Integer> BUSY = Set.of(429, 503);

  /** Ends a feed's state once its cursor has been seen. The watermark stands before it. */
  private static final String CURSOR_KNOWN = "\ncursor";

  @Override
  public String name() {
    return "api";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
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
    public String watermark(String state) {
      return Strings.CS.removeEnd(state, CURSOR_KNOWN);
    }

    @Override
    public List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
      return read(state, scratch, true);
    }

    @Override
    public List<Delivery> peek(Path scratch) throws IOException {
      return read(null, scratch, false);
    }

    private List<Delivery> read(@Nullable String state, Path scratch, boolean whole)
        throws IOException {
      try (RecordFile file =
          new RecordFile(scratch, watermark, state == null ? null : watermark(state))) {
        Pages pages =
            new Pages(
                paging,
                watermark.isPresent() ? Paging.with(web.url(), since, file.from()) : web.url(),
                Strings.CS.endsWith(state, CURSOR_KNOWN));
        for (Optional<Page> page = persist(pages.first(), pages); page.isPresent(); ) {
          for (JsonNode record : page.get().records()) {
            file.add(record);
          }
          Optional<URI> next = pages.after(page.get()).filter(url -> whole);
          Threads.pause(next.isPresent() ? between : Duration.ZERO);
          page = next.isPresent() ? persist(next.get(), pages) : Optional.empty();
        }
        return file.deliveries(
            mark -> mark + (pages.cursorKnown() ? CURSOR_KNOWN : ""), pages.doubt());
      }
    }

    /** Empty if the answer ends the pages. */
    private Optional<Page> persist(URI url, Pages pages) throws IOException {
      for (int tries = 1; ; tries++) {
        Duration pause = Threads.backoff(tries);
        Set<Integer> expected = new HashSet<>(pages.endings());
        expected.addAll(tries < TRIES ? BUSY : Set.of());
        try {
          Downloader.Answer answer = web.downloader().get(url, web.headers(), expected);
          try (InputStream body = answer.body()) {
            if (answer.status() == 200) {
              return Optional.of(
                  Page.of(
                      url,
                      json(url, body.readNBytes(MOST_PAGE_BYTES)),
                      recordPath,
                      answer.headers()));
            }
          }
          if (!BUSY.contains(answer.status())) {
            pages.endWith(answer.status());
            return Optional.empty();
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

    /** A page that says "down for maintenance" often has the status 200. */
    private static JsonNode json(URI url, byte[] bytes) {
      try {
        return Wire.JSON.readTree(bytes);
      } catch (IOException e) {
        throw new PassingFault(
            Urls.show(url)
                + " answered with something that is not JSON, or is larger than "
                + (MOST_PAGE_BYTES >> 20)
                + " MiB.");
      }
    }
  }
}
