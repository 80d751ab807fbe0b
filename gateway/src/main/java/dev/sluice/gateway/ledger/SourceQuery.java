package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/**
 * A search of the stored sources. Only names from its own tables enter the SQL, and values are
 * bound.
 */
public final class SourceQuery {
  /** By a request's name for it, the column. */
  public static final Map<String, String> FIELDS =
      Map.of(
          "uuid",
          "uuid",
          "status",
          "status",
          "source_type",
          "source_type",
          "import_type",
          "import_type",
          "user_id",
          "user_id",
          "filename",
          "filename",
          "size",
          "size",
          "created_at",
          "created");

  /** By Magento's name for it, the comparison. */
  public static final Map<String, String> CONDITIONS =
      Map.ofEntries(
          Map.entry("eq", "= %s"),
          Map.entry("neq", "<> %s"),
          Map.entry("like", "like %s"),
          Map.entry("nlike", "not like %s"),
          Map.entry("in", "= any (%s)"),
          Map.entry("nin", "<> all (%s)"),
          Map.entry("gt", "> %s"),
          Map.entry("gteq", ">= %s"),
          Map.entry("from", ">= %s"),
          Map.entry("moreq", ">= %s"),
          Map.entry("lt", "< %s"),
          Map.entry("lteq", "<= %s"),
          Map.entry("to", "<= %s"),
          Map.entry("null", "is null"),
          Map.entry("notnull", "is not null"));

  /** A test of one column, by a value of {@link #FIELDS} and one of {@link #CONDITIONS}. */
  public record Filter(String column, String comparison, String value) {}

  private final List<String> groups = new ArrayList<>(List.of("true"));
  private final List<String> order = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private final int size;
  private final long skip;

  public SourceQuery(int size, int page) {
    this.size = size;
    this.skip = (page - 1L) * size;
  }

  /** A source must pass at least one of these. Texts compare without letter case, as in Magento. */
  public void requireAny(List<Filter> filters) {
    if (!filters.isEmpty()) {
      groups.add(filters.stream().map(this::sql).collect(joining(" or ", "(", ")")));
    }
  }

  public void sortBy(String column, boolean descending) {
    order.add((column.equals("created") ? "id" : column) + (descending ? " desc" : ""));
  }

  private String sql(Filter filter) {
    if (!filter.comparison().contains("%s")) {
      return filter.column() + " " + filter.comparison();
    }
    boolean list = filter.comparison().contains("(");
    boolean number =
        filter.column().equals("size")
            && !list
            && !filter.comparison().contains("like")
            && filter.value().matches("\\d{1,18}");
    String value =
        filter.column().equals("created")
            ? Strings.CS.removeEnd(filter.value().replace('T', ' '), "Z")
            : filter.value().toLowerCase(Locale.ROOT);
    values.add(number ? Long.valueOf(value) : list ? value.split("\\s*,\\s*", -1) : value);
    return (number ? "size " : "lower(" + filter.column() + "::text) ")
        + filter.comparison().formatted("$" + values.size());
  }

  String condition() {
    return String.join(" and ", groups);
  }

  String order() {
    return Stream.concat(order.stream(), Stream.of("id")).collect(joining(", "));
  }

  List<Object> values() {
    return values;
  }

  int size() {
    return size;
  }

  long skip() {
    return skip;
  }
}
