package dev.sluice.retrieval.feeds;

import io.vertx.sqlclient.desc.ColumnDescriptor;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Strings;

/**
 * The client reads some of Postgres's types as objects of its own, or not at all, and takes all
 * money for cents.
 */
final class PostgresTypes {
  private static final String ARRAY = "_ARRAY";

  /** UNKNOWN is any type that the client gets as text. */
  private static final Pattern READ_WELL =
      Pattern.compile(
          "BOOL|INT[248]|FLOAT[48]|NUMERIC|VARCHAR|BPCHAR|TEXT|NAME|DATE|TIME(STAMP)?(TZ)?|BYTEA|UUID|JSONB?|UNKNOWN");

  private PostgresTypes() {}

  /** A query that has the server convert such columns. Empty if there are none. */
  static Optional<String> withCasts(String query, List<ColumnDescriptor> columns) {
    return columns.stream().allMatch(column -> cast(column).isEmpty())
        ? Optional.empty()
        : Optional.of(
            columns.stream()
                .map(column -> "\"" + column.name().replace("\"", "\"\"") + "\"" + cast(column))
                .collect(Collectors.joining(", ", "select ", " from (" + query + "\n) as feed")));
  }

  private static String cast(ColumnDescriptor column) {
    String type = Strings.CS.removeEnd(column.typeName(), ARRAY);
    return READ_WELL.matcher(type).matches()
        ? ""
        : (type.equals("MONEY") ? "::numeric" : "::text")
            + (column.typeName().endsWith(ARRAY) ? "[]" : "");
  }
}
