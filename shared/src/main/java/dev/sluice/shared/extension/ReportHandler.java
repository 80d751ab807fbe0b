package dev.sluice.shared.extension;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A way to tell people or programs what has happened: a {@code type} under {@code reports}. */
public interface ReportHandler extends Extension {

  /** Checks its settings, throwing {@link BadSettings}. */
  Sender configure(SettingsTree settings, NodeContext node);

  /** One configured way. */
  interface Sender {
    /**
     * If it throws, the report comes again later. After a crash it may come twice, with the same
     * id.
     *
     * @param failedRows gives the import's failed.csv, unless there is none or it is too large to
     *     send along
     */
    void send(Report report, Supplier<Optional<byte[]>> failedRows) throws IOException;
  }

  /** How much a report matters. */
  enum Level {
    INFO,
    WARNING,
    ERROR;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What has happened. The subject is one line. Both texts may quote a file.
   *
   * @param event import.finished, import.awaiting_approval, feed.failed or feed.stale
   * @param status the import's, as the API shows it
   * @param changeSet that of change_set.finished and change_set.delayed, which only its own
   *     callback gets
   */
  record Report(
      String id,
      String event,
      Level level,
      String subject,
      String text,
      @Nullable String feed,
      @JsonProperty("import") @Nullable JsonNode status,
      @JsonProperty("change_set") @Nullable JsonNode changeSet) {
    public Report(
        String id,
        String event,
        Level level,
        String subject,
        String text,
        @Nullable String feed,
        @Nullable JsonNode status) {
      this(id, event, level, subject, text, feed, status, null);
    }
  }
}
