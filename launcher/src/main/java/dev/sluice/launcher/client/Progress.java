package dev.sluice.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** Shows how an import stands: as a bar on a terminal, and as plain lines elsewhere. */
public final class Progress {
  private static final int BAR = 24;
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);
  private static final Duration RATE_SPAN = Duration.ofSeconds(30);

  private record Sample(Instant time, int done) {}

  private final PrintWriter out;
  private final boolean terminal;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private String lastState = "";
  private Instant lastLine = Instant.MIN;

  public Progress(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  public void show(JsonNode status, Instant now) {
    String waiting = status.path("waiting").asText("");
    String state = status.path("phase").asText() + waiting;
    boolean changed = !state.equals(lastState);
    lastState = state;
    if (changed && !waiting.isEmpty()) {
      clear();
      out.println(Summary.plain(waiting));
    }
    String line = line(status, now);
    if (terminal) {
      out.print("\r\u001b[K" + line);
      out.flush();
    } else if (changed || now.minus(BETWEEN_LINES).isAfter(lastLine)) {
      out.println(line);
      lastLine = now;
    }
  }

  public void clear() {
    if (terminal) {
      out.print("\r\u001b[K");
      out.flush();
    }
  }

  private String line(JsonNode status, Instant now) {
    JsonNode counts = status.path("counts");
    String phase = status.path("phase").asText();
    int total = counts.path("total").asInt();
    if (phase.equals("queued") || phase.equals("staging")) {
      return phase + (total == 0 ? "" : String.format(Locale.ROOT, ": %,d rows read", total));
    }
    int done = total - counts.path("pending").asInt() - counts.path("processing").asInt();
    int filled = (int) ((long) done * BAR / Math.max(1, total));
    return phase
        + (terminal ? " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "]" : ":")
        + String.format(Locale.ROOT, " %,d of %,d", done, total)
        + (counts.path("failed").asInt() > 0
            ? String.format(Locale.ROOT, ", %,d failed", counts.path("failed").asInt())
            : "")
        + pace(done, total, now);
  }

  private String pace(int done, int total, Instant now) {
    samples.addLast(new Sample(now, done));
    while (samples.size() > 2 && samples.getFirst().time().isBefore(now.minus(RATE_SPAN))) {
      samples.removeFirst();
    }
    Sample first = samples.getFirst();
    if (done <= first.done() || done == total) {
      return "";
    }
    double rate =
        (done - first.done())
            * 1000.0
            / Math.max(1, Duration.between(first.time(), now).toMillis());
    return String.format(
        Locale.ROOT,
        rate < 10 ? ", %.1f rows/s, %s left" : ", %,.0f rows/s, %s left",
        rate,
        Summary.time(Duration.ofSeconds((long) Math.ceil((total - done) / rate))));
  }
}
