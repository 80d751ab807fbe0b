package dev.sluice.launcher.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.applying.Hindrance;
import dev.sluice.shared.applying.RowStatus;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells how an import went, with its failures grouped by cause. */
public final class Summary {
  private static final int MOST_CAUSES = 10;

  private Summary() {}

  /** Text from files must not steer the terminal. */
  public static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public static String time(Duration time) {
    if (time.toMinutes() == 0) {
      return time.toSeconds() < 10 && time.toMillisPart() > 0
          ? String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0)
          : time.toSeconds() + " s";
    }
    return time.toHours() == 0
        ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
        : time.toHours() + " h " + time.toMinutesPart() + " min";
  }

  public static String counts(JsonNode status) {
    JsonNode counts = status.path("counts");
    String parts =
        Arrays.stream(RowStatus.values())
            .filter(kind -> counts.path(kind.toString()).asInt() > 0)
            .map(
                kind ->
                    String.format(
                        Locale.ROOT, "%,d %s", counts.path(kind.toString()).asInt(), kind))
            .collect(joining(", "));
    return rows(counts.path("total").asInt()) + (parts.isEmpty() ? "" : ": " + parts);
  }

  public static boolean awaitsApproval(JsonNode status) {
    return status.path("phase").asText().equals("awaiting_approval");
  }

  public static boolean awaitsStart(JsonNode status) {
    return status.path("stage").asText().equals("scheduled");
  }

  public static void print(JsonNode status, GatewayClient gateway, PrintWriter out) {
    String uuid = status.path("uuid").asText();
    boolean preview = status.path("mode").asText().equals("preview");
    if (awaitsApproval(status)
        || awaitsStart(status)
        || (preview
            && status.path("counts").path("total").asInt() > 0
            && status.path("finished_at").isTextual())) {
      Diff.print(status, gateway, out);
    }
    String state =
        status.path("finished_at").isTextual()
            ? (status.path("stopped").asBoolean() ? "stopped after " : "finished in ")
                + time(
                    Duration.between(
                        Instant.parse(status.path("created_at").asText()),
                        Instant.parse(status.path("finished_at").asText())))
            : awaitsStart(status) && status.path("phase").asText().equals("queued")
                ? "starts at " + status.path("start_at").asText()
                : "is " + status.path("phase").asText().replace('_', ' ');
    out.println(
        plain(
            (preview ? "Preview " : "Import ")
                + uuid
                + " ("
                + status.path("entity_type").asText()
                + ") "
                + state
                + "."));
    if (status.path("stopped").asBoolean()) {
      out.println(plain(status.path("errors").path(0).asText()));
    }
    out.println(counts(status) + ".");
    if (preview) {
      out.println("Nothing was written.");
    } else if (awaitsApproval(status)) {
      out.println(
          plain("To write it: sluice approve " + uuid + ". To drop it: sluice cancel " + uuid));
    }
    if (!status.path("undone_by").isEmpty()) {
      out.println(
          plain(
              "It was undone by "
                  + status
                      .path("undone_by")
                      .valueStream()
                      .map(JsonNode::asText)
                      .collect(joining(", "))
                  + "."));
    }
    if (awaitsUndo(status)) {
      out.println("It will be taken back at " + status.path("undo_at").asText() + ".");
    }
    hindered(status.path("hindered"), out);
    status.path("warnings").forEach(warning -> out.println("Warning: " + plain(warning.asText())));
    if (status.path("counts").path("failed").asInt() > 0) {
      JsonNode causes = gateway.get(GatewayClient.importPath(uuid) + "/failures").path("causes");
      out.println("Failures by cause:");
      causes
          .valueStream()
          .limit(MOST_CAUSES)
          .forEach(
              cause ->
                  out.println(
                      "  "
                          + rows(cause.path("count").asInt())
                          + (cause.path("count").asInt() > 1 ? ", such as " : ": ")
                          + plain(cause.path("example").asText())));
      if (causes.size() > MOST_CAUSES) {
        out.println("  and " + (causes.size() - MOST_CAUSES) + " more causes.");
      }
    }
  }

  private static void hindered(JsonNode counts, PrintWriter out) {
    List<Hindrance> causes =
        Arrays.stream(Hindrance.values()).filter(cause -> counts.has(cause.toString())).toList();
    for (Hindrance cause : causes) {
      out.printf(
          Locale.ROOT,
          "New products that %s: %,d%n",
          switch (cause) {
            case NOT_ON_WEBSITE -> "cannot be bought, being on no website";
            case DISABLED -> "cannot be bought, being disabled";
            case NO_STOCK -> "cannot be bought, having no stock on their websites' sources";
            case NO_SALABLE_VARIANT -> "cannot be bought, having no variant or part on sale";
            case NO_ACTIVE_CATEGORY -> "are in no active category";
            case NOT_VISIBLE, INDEX_BEHIND -> "are not shown";
          },
          counts.path(cause.toString()).asInt());
    }
    if (!causes.isEmpty()) {
      out.println("To see why for one: sluice explain SKU");
    }
  }

  private static boolean awaitsUndo(JsonNode status) {
    return status.path("undo_at").isTextual()
        && Instant.parse(status.path("undo_at").asText()).isAfter(Instant.now());
  }

  /** For a command whose own gateway ends with it. */
  public static Optional<String> gatewayNote(JsonNode status) {
    return Optional.of(
            "Sluice keeps these times only while a gateway runs. Have \"sluice serve\" running on this ledger by then.")
        .filter(note -> awaitsStart(status) || awaitsUndo(status));
  }

  /** What is to be said last of an import that ran on the built-in sandbox. */
  public static Optional<String> sandboxNote(JsonNode status) {
    return Optional.of(
            "This ran on the built-in sandbox, and changed no real store. For one, set SLUICE_STORE_URL.")
        .filter(note -> status.path("sandbox").asBoolean());
  }

  /** 0 if every row landed, 1 if some did not, and 2 if the import could not start. */
  public static int exitStatus(JsonNode status) {
    if (!status.path("status").asText().equals("fail")) {
      return awaitsApproval(status) ? 1 : 0;
    }
    return status.path("counts").path("total").asInt() == 0 ? CommandFailed.EXIT_STATUS : 1;
  }

  private static String rows(int count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "row" : "rows");
  }
}
