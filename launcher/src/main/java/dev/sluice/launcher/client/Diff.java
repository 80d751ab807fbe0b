package dev.sluice.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Prints what an import would change. */
public final class Diff {
  private static final int MOST_ROWS = 200;
  private static final int MOST_EXAMPLES = 5;

  private Diff() {}

  public static String change(JsonNode change) {
    return change.path("field").asText()
        + (change.has("store_view") ? " (" + change.path("store_view").asText() + ")" : "")
        + ": "
        + move(change);
  }

  /** Row by row, and then in figures. */
  public static void print(JsonNode status, GatewayClient gateway, PrintWriter out) {
    String path = GatewayClient.importPath(status.path("uuid").asText());
    JsonNode rows = gateway.pages(path + "/operations?changed=true", MOST_ROWS);
    for (JsonNode row : rows.path("items")) {
      JsonNode first = row.path("changes").path(0);
      boolean whole = first.path("field").asText().equals("sku");
      out.println(
          Summary.plain(
              (!whole ? "~ " : first.path("to").isNull() ? "- " : "+ ")
                  + row.path("key").asText()
                  + " (line "
                  + row.path("line")
                  + ")"));
      row.path("changes")
          .valueStream()
          .skip(whole ? 1 : 0)
          .forEach(change -> out.println("    " + Summary.plain(change(change))));
    }
    int more = rows.path("total_count").asInt() - rows.path("items").size();
    if (more > 0) {
      out.printf(
          Locale.ROOT,
          "and %,d more rows. For all: sluice rows %s --limit N%n",
          more,
          Summary.plain(status.path("uuid").asText()));
    }
    JsonNode summary = gateway.get(path + "/summary");
    out.printf(
        Locale.ROOT,
        "It would create %,d, update %,d and delete %,d.%n",
        summary.path("creates").asInt(),
        summary.path("updates").asInt(),
        summary.path("deletes").asInt());
    summary
        .path("updates_by_field")
        .forEachEntry(
            (field, count) ->
                out.printf(Locale.ROOT, "  %s: %,d%n", Summary.plain(field), count.asInt()));
    examples("The largest price moves:", summary.path("largest_price_moves"), out);
    status
        .path("guards")
        .forEach(
            guard -> examples("Guard: " + guard.path("message").asText(), guard.path("rows"), out));
  }

  private static void examples(String title, JsonNode rows, PrintWriter out) {
    if (!rows.isEmpty()) {
      out.println(title);
    }
    rows.valueStream()
        .limit(MOST_EXAMPLES)
        .forEach(
            row ->
                out.println(
                    Summary.plain(
                        "  "
                            + row.path("key").asText()
                            + " (line "
                            + row.path("line")
                            + ") "
                            + change(row)
                            + (row.hasNonNull("percent")
                                ? String.format(
                                    Locale.ROOT, ", %+.1f%%", row.path("percent").asDouble())
                                : ""))));
  }

  /** Long texts show from just before where they part. */
  private static String move(JsonNode change) {
    String from = change.path("from").asText("(none)");
    String to = change.path("to").asText("(none)");
    int start =
        Math.max(from.length(), to.length()) > 60
            ? Math.max(0, StringUtils.indexOfDifference(from, to) - 15)
            : 0;
    return StringUtils.abbreviate(from, start, 60) + " -> " + StringUtils.abbreviate(to, start, 60);
  }
}
