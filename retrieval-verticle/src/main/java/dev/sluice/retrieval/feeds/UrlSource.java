package dev.sluice.retrieval.feeds;

import dev.sluice.retrieval.sources.HttpSource;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Downloader;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A file at a URL. The server is asked whether it has changed, by its ETag and Last-Modified. */
public final class UrlSource implements FeedSource {
  private static final int NOT_MODIFIED = 304;

  private record Version(Map<String, String> conditions) {}

  @Override
  public String name() {
    return "http";
  }

  @Override
  public List<String> aliases() {
    return new HttpSource().aliases();
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Web web = Web.read(source, node);
    return (state, scratch) -> {
      Map<String, String> headers = new HashMap<>(web.headers());
      if (state != null) {
        headers.putAll(Wire.fromJson(state, Version.class).conditions());
      }
      Downloader.Answer answer = web.downloader().get(web.url(), headers, Set.of(NOT_MODIFIED));
      try (InputStream body = answer.body()) {
        if (answer.status() == NOT_MODIFIED) {
          return List.of();
        }
        Path content = scratch.resolve("download");
        Files.copy(body, content);
        Map<String, String> conditions = new HashMap<>();
        Map.of("ETag", "If-None-Match", "Last-Modified", "If-Modified-Since")
            .forEach(
                (given, asked) ->
                    conditions.computeIfAbsent(asked, absent -> answer.headers().get(given)));
        return List.of(new Delivery(content, Wire.toJson(new Version(conditions)), null));
      }
    };
  }
}
