package dev.sluice.sandbox.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The address of a REST call: {@code /rest[/scope][/async[/bulk]]/V1/path?query}. */
public record Target(String scope, Mode mode, List<String> path, Map<String, String> query) {
  /** Whether a call runs now, or joins the queue as one operation or as several. */
  public enum Mode {
    DIRECT,
    ASYNC,
    BULK
  }

  private static final Pattern PATH =
      Pattern.compile("/rest(?:/(?!async/|V1/)([^/]+))?(/async(/bulk)?)?/V1/(.+)");

  public static Target parse(String rawPath, @Nullable String rawQuery) {
    Matcher parts = PATH.matcher(rawPath);
    if (!parts.matches()) {
      throw Routes.noRoute();
    }
    Mode mode =
        parts.group(3) != null ? Mode.BULK : parts.group(2) != null ? Mode.ASYNC : Mode.DIRECT;
    List<String> path = Arrays.stream(parts.group(4).split("/")).map(Target::decode).toList();
    var query = new LinkedHashMap<String, String>();
    for (String pair : requireNonNullElse(rawQuery, "").split("&", -1)) {
      String[] sides = pair.split("=", 2);
      if (!pair.isEmpty()) {
        query.put(decode(sides[0]), sides.length == 2 ? decode(sides[1]) : "");
      }
    }
    return new Target(requireNonNullElse(parts.group(1), "default"), mode, path, query);
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
