package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.SourceQuery;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Strings;

/** Magento's searchCriteria, from a query string. */
public final class SearchCriteria {
  private static final Pattern STEP = Pattern.compile("\\[([^\\]]*)]");
  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 1000;

  private final SourceQuery query;
  private final ObjectNode echo = Wire.object();

  /** Throws a 400 with every fault. */
  public SearchCriteria(Map<String, String> parameters) {
    Keys criteria = new Keys(tree(parameters));
    Optional<Integer> size = criteria.number("page_size", 1, Integer.MAX_VALUE);
    Optional<Integer> page = criteria.number("current_page", 0, Integer.MAX_VALUE);
    query = new SourceQuery(Math.min(LARGEST_PAGE, size.orElse(PAGE)), Math.max(1, page.orElse(1)));
    ArrayNode groups = echo.putArray("filter_groups");
    for (Keys group : criteria.entries("filter_groups")) {
      ArrayNode filters = groups.addObject().putArray("filters");
      query.requireAny(
          group.entries("filters").stream()
              .map(
                  filter -> {
                    String condition = filter.text("condition_type").orElse("eq");
                    String value = filter.raw("value").orElse("");
                    filters
                        .addObject()
                        .put("field", filter.text("field").orElse(""))
                        .put("value", value)
                        .put("condition_type", condition);
                    return new SourceQuery.Filter(
                        column(filter),
                        filter
                            .choose("condition_type", condition, SourceQuery.CONDITIONS)
                            .orElse("is null"),
                        value);
                  })
              .toList());
    }
    for (Keys order : criteria.entries("sort_orders")) {
      boolean descending =
          order.choice("direction", Map.of("asc", false, "desc", true)).orElse(false);
      query.sortBy(column(order), descending);
      echo.withArrayProperty("sort_orders")
          .addObject()
          .put("field", order.text("field").orElse(""))
          .put("direction", descending ? "DESC" : "ASC");
    }
    size.ifPresent(given -> echo.put("page_size", given));
    page.ifPresent(given -> echo.put("current_page", given));
    criteria.finish();
  }

  public SourceQuery query() {
    return query;
  }

  /** The criteria as Magento repeats them in its answer. */
  public JsonNode echo() {
    return echo;
  }

  private static String column(Keys keys) {
    return keys.choose("field", keys.required("field"), SourceQuery.FIELDS).orElse("uuid");
  }

  /** Lists come as objects with numbers for keys. */
  private static ObjectNode tree(Map<String, String> parameters) {
    ObjectNode root = Wire.object();
    new TreeMap<>(parameters)
        .forEach(
            (name, value) -> {
              List<String> steps = STEP.matcher(name).results().map(step -> step.group(1)).toList();
              if (!steps.isEmpty()
                  && Strings.CI.startsWith(name.replace("_", ""), "searchCriteria[")) {
                ObjectNode at = root;
                for (String step : steps.subList(0, steps.size() - 1)) {
                  at = at.get(step) instanceof ObjectNode inner ? inner : at.putObject(step);
                }
                at.put(steps.get(steps.size() - 1), value);
              }
            });
    return root;
  }
}
