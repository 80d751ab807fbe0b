package dev.sluice.exchange.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.schema.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Compares and sets the attributes of a category, a customer or an address. */
public record EntityValues(Map<String, Attribute> attributes, Set<String> ownFields) {
  /** The changes from what an entity holds, with each set in the body. */
  public List<Change> apply(Map<String, String> held, Map<String, String> wanted, ObjectNode body) {
    return apply(held, wanted, body, (code, before) -> List.of());
  }

  /** The same, where {@code undo} gives the items that put a code's earlier value back. */
  public List<Change> apply(
      Map<String, String> held,
      Map<String, String> wanted,
      ObjectNode body,
      BiFunction<String, String, List<Object>> undo) {
    List<Change> changes = new ArrayList<>();
    wanted.forEach(
        (code, value) -> {
          Attribute attribute = attributes.get(code);
          String before =
              attribute == null
                  ? held.getOrDefault(code, "")
                  : attribute.canonical(held.getOrDefault(code, ""));
          if (!before.equals(value)) {
            Change change =
                attribute == null
                    ? Change.of(code, before, value)
                    : Change.of(code, attribute.display(before), attribute.display(value));
            changes.add(
                change.traced(Trace.of(code, before, value, undo.apply(code, before).toArray())));
            put(body, code, value);
          }
        });
    return changes;
  }

  public void put(ObjectNode body, String code, String value) {
    if (!ownFields.contains(code)) {
      body.withArrayProperty("custom_attributes")
          .removeIf(custom -> custom.path("attribute_code").asText().equals(code));
      Fields.putCustom(body, code, value);
    } else if (Strings.CS.startsWithAny(
        code, "is_", "include_", "default_billing", "default_shipping")) {
      body.put(code, value.equals("1"));
    } else if (code.equals("street") || code.equals("available_sort_by")) {
      Arrays.stream(StringUtils.split(value, code.equals("street") ? '\n' : ','))
          .forEach(body.putArray(code)::add);
    } else {
      // Null would leave the value of a customer as it is.
      body.put(
          code,
          value.isEmpty() && attributes.containsKey(code) && attributes.get(code).choice()
              ? "0"
              : value);
    }
  }
}
