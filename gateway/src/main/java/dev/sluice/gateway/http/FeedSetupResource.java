package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.feeds.CountedCalls;
import dev.sluice.gateway.feeds.FeedCatalog;
import dev.sluice.gateway.feeds.Schedule;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Profiles;
import dev.sluice.gateway.profiles.Spelling;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Tries a feed's source and its schedule before they are saved. */
record FeedSetupResource(NodeContext node, Ledger ledger, ProfileEditor editor, FeedCatalog feeds) {
  private static final int TIMES_SHOWN = 3;

  Object schedule(ApiCall call) {
    Keys query = call.query();
    ObjectNode given =
        Wire.object()
            .put("schedule", query.required("schedule"))
            .put("timeZone", query.text("time_zone").orElse(null));
    query.finish();
    try {
      Schedule schedule = Schedule.read(SettingsTree.typed(given)).orElseThrow();
      return Map.of(
          "words",
          schedule.words(),
          "next_runs",
          Stream.iterate(
                  schedule.after(Instant.now()),
                  Optional::isPresent,
                  time -> time.flatMap(schedule::after))
              .limit(TIMES_SHOWN)
              .map(time -> time.orElseThrow().toString())
              .toList());
    } catch (BadSettings bad) {
      throw ApiError.invalid(bad);
    }
  }

  /** It moves no file and no watermark, and imports nothing. */
  Object test(ApiCall call) throws IOException {
    String name = call.path("name");
    Optional<Profiles.Profile> saved = editor.current(call, name);
    ObjectNode given = call.withJson(body -> Spelling.ofApi(body.json()));
    if (saved
        .filter(old -> old.isFeed() && old.settings().path("source").equals(given.path("source")))
        .isEmpty()) {
      call.requireAdmin(ProfileEditor.SOURCES);
    }
    FeedSource.Supply supply = feeds.checkSource(editor.source(given, saved));
    Path scratch = Files.createTempDirectory(node.scratchDir(), "test");
    try {
      return reached(
          call,
          supply.counting(new CountedCalls(ledger, null)).peek(scratch),
          supply.shelf().isPresent());
    } catch (IOException | ImportFault | PassingFault fault) {
      return Wire.object().put("ok", false).put("message", Causes.of(fault));
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
  }

  private Object reached(ApiCall call, List<FeedSource.Delivery> found, boolean folder)
      throws IOException {
    List<String> files =
        found.stream().flatMap(one -> Stream.ofNullable(one.file())).map(Shelf.File::name).toList();
    Optional<Path> content =
        found.stream().flatMap(one -> Stream.ofNullable(one.content())).findFirst();
    ObjectNode answer =
        Wire.object()
            .put("ok", true)
            .put(
                "message",
                "The connection works. "
                    + (content.isEmpty()
                        ? folder
                            ? "No file that fits is waiting."
                            : "The source has no records just now."
                        : !folder
                            ? "The source has data."
                            : files.size() == 1
                                ? "The file " + files.get(0) + " is waiting."
                                : files.size()
                                    + " files are waiting, of which "
                                    + files.get(files.size() - 1)
                                    + " is the newest."))
            .putNull("sample");
    if (content.isPresent()) {
      try (InputStream bytes = Files.newInputStream(content.get())) {
        answer.put("sample", ledger.uploads().store(bytes, "csv", call.owner()).filename());
      }
    }
    return answer;
  }
}
