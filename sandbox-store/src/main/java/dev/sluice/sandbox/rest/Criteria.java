package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code searchCriteria} of a query: filters, order and page. */
public final class Criteria {
  /** Gives a row's value for a field that a search filters or sorts by. */
  public interface FieldReader<T> {
    @Nullable Object read(T row, String field);
  }

  private record Order(String field, boolean descending) {}

  private static final Pattern FILTER =
      Pattern.compile("search_criteria\\[filter_groups]\\[(\\w+)]\\[filters]\\[\\w+]\\[field]");
  private static final Pattern ORDER =
      Pattern.compile("search_criteria\\[sort_orders]\\[\\w+]\\[field]");

  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Map<String, List<Filter>> groups = new LinkedHashMap<>();
  private final List<Order> orders = new ArrayList<>();

  private Criteria(Map<String, String> query) {
    query.forEach((name, value) -> parameters.put(Shape.snake(name), value));
    parameters.forEach(
        (name, field) -> {
          Matcher filter = FILTER.matcher(name);
          if (filter.matches()) {
            groups
                .computeIfAbsent(filter.group(1), group -> new ArrayList<>())
                .add(
                    new Filter(
                        field, beside(name, "value", ""), beside(name, "condition_type", "eq")));
          } else if (ORDER.matcher(name).matches()) {
            orders.add(
                new Order(field, !beside(name, "direction", "DESC").equalsIgnoreCase("ASC")));
          }
        });
  }

  public static Criteria of(Map<String, String> query) {
    return new Criteria(query);
  }

  /** The criteria of a route that insists on the parameter, even if it is empty. */
  public static Criteria required(Request request) {
    var criteria = new Criteria(request.query());
    if (criteria.parameters.keySet().stream()
        .noneMatch(name -> name.startsWith("search_criteria"))) {
      throw Refusal.required("searchCriteria");
    }
    return criteria;
  }

  /** The only values of a field that can match, as sorted keys, so that an index can be used. */
  public Optional<Set<String>> keys(String field) {
    return groups.values().stream()
        .filter(
            group ->
                group.stream().allMatch(filter -> filter.field().equals(field) && filter.isExact()))
        .findFirst()
        .map(
            group ->
                group.stream()
                    .flatMap(filter -> filter.choices().stream())
                    .collect(Collectors.toCollection(TreeSet::new)));
  }

  public List<String> fields() {
    return groups.values().stream().flatMap(List::stream).map(Filter::field).distinct().toList();
  }

  public JsonObject answer(Stream<JsonObject> rows) {
    return answer(rows, JsonObject::getValue, row -> row);
  }

  public <T> JsonObject answer(
      Stream<T> rows, FieldReader<T> reader, Function<T, JsonObject> show) {
    Stream<T> matching = rows.filter(row -> matches(row, reader));
    List<T> found =
        orders.stream()
            .map(order -> comparator(order, reader))
            .reduce(Comparator::thenComparing)
            .map(matching::sorted)
            .orElse(matching)
            .toList();
    Stream<T> page = page(found, number("current_page"), pageSize());
    return JsonObject.of(
        "items",
        Members.array(page.map(show)),
        "search_criteria",
        json(),
        "total_count",
        found.size());
  }

  public static <T> Stream<T> page(List<T> rows, int number, int size) {
    if (size <= 0) {
      return rows.stream();
    }
    long start = Math.min(rows.size(), (Math.max(number, 1) - 1L) * size);
    return rows.subList((int) start, (int) Math.min(rows.size(), start + size)).stream();
  }

  int pageSize() {
    return number("page_size");
  }

  private <T> boolean matches(T row, FieldReader<T> reader) {
    for (List<Filter> group : groups.values()) {
      if (group.stream().noneMatch(filter -> filter.accepts(reader.read(row, filter.field())))) {
        return false;
      }
    }
    return true;
  }

  private static <T> Comparator<T> comparator(Order order, FieldReader<T> reader) {
    Comparator<T> ascending =
        Comparator.comparing(
            row -> reader.read(row, order.field()), Comparator.nullsFirst(Filter::compare));
    return order.descending() ? ascending.reversed() : ascending;
  }

  private JsonObject json() {
    var json =
        JsonObject.of(
            "filter_groups",
            Members.array(
                groups.values().stream()
                    .map(
                        group ->
                            JsonObject.of(
                                "filters", Members.array(group.stream().map(Filter::json))))));
    if (!orders.isEmpty()) {
      json.put(
          "sort_orders",
          Members.array(
              orders.stream()
                  .map(
                      order ->
                          JsonObject.of(
                              "field",
                              order.field(),
                              "direction",
                              order.descending() ? "DESC" : "ASC"))));
    }
    Stream.of("page_size", "current_page")
        .filter(name -> number(name) > 0)
        .forEach(name -> json.put(name, number(name)));
    return json;
  }

  private int number(String name) {
    return Scalars.integer(parameters.getOrDefault("search_criteria[" + name + "]", "0"));
  }

  private String beside(String fieldParameter, String name, String otherwise) {
    return parameters.getOrDefault(fieldParameter.replace("[field]", "[" + name + "]"), otherwise);
  }
}
