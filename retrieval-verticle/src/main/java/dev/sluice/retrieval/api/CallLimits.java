package dev.sluice.retrieval.api;

import dev.sluice.shared.extension.CallLog;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many calls an API takes.
 *
 * @param most for any span of each length
 * @param words the same, as the settings have it
 */
record CallLimits(Map<Duration, Integer> most, List<String> words) {
  private static final Duration LONGEST_MARGIN = Duration.ofSeconds(1);

  /**
   * A span that a setting limits.
   *
   * @param even whether its calls are spread over it
   */
  private record Span(String key, Duration length, String words, boolean even) {}

  private static final List<Span> SPANS =
      List.of(
          new Span("callsPerSecond", Duration.ofSeconds(1), "a second", true),
          new Span("callsPerMinute", Duration.ofMinutes(1), "a minute", true),
          new Span("callsPerHour", Duration.ofHours(1), "an hour", false),
          new Span("callsPerDay", Duration.ofDays(1), "a day", false));

  static CallLimits read(SettingsTree source) {
    Map<Duration, Integer> most = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (Span span : SPANS) {
      int calls = source.number(span.key(), 0, 0, 999_999_999);
      if (calls > 0) {
        // The server counts a call when it arrives, and some take longer than others.
        Duration margin = Collections.min(List.of(span.length().dividedBy(10), LONGEST_MARGIN));
        most.merge(span.length().plus(margin), calls, Math::min);
        if (span.even()) {
          most.put(span.length().dividedBy(calls), 1);
        }
        words.add(calls + " " + span.words());
      }
    }
    return new CallLimits(most, words);
  }

  /** Returns once a call may be made, and counts it. */
  void await(URI url, CallLog log) {
    while (!most.isEmpty()) {
      Duration wait = log.count(Urls.origin(url), most);
      if (wait.isZero()) {
        return;
      }
      log.pause(
          wait,
          "Calls to " + Urls.host(url) + " are limited to " + String.join(" and ", words) + ".");
    }
  }
}
