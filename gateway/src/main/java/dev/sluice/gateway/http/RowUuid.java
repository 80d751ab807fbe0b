package dev.sluice.gateway.http;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row's name in the API. It holds the import's id and the row's number, so it needs no index. */
record RowUuid(long importId, int number) {
  private static final Pattern SHAPE =
      Pattern.compile("(\\p{XDigit}{8})-0000-8000-8000-0000([0-7]\\p{XDigit}{7})");

  static Optional<RowUuid> parse(String text) {
    return Optional.of(SHAPE.matcher(text))
        .filter(Matcher::matches)
        .map(
            match ->
                new RowUuid(
                    Long.parseLong(match.group(1), 16), Integer.parseInt(match.group(2), 16)));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%08x-0000-8000-8000-%012x", importId, number);
  }
}
