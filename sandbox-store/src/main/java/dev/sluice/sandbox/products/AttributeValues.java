package dev.sluice.sandbox.products;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.AttributeSets;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.rest.CustomAttributes;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A product's attribute values. What its set or its type lacks is dropped without a word. */
public final class AttributeValues implements Part {
  private static final String SPECIAL_FROM = "special_from_date";
  private static final List<String> TOP_LEVEL =
      List.of("name", "price", "status", "visibility", "weight");
  private static final Set<String> NOT_VALUES =
      Set.of("tier_price", "quantity_and_stock_status", "gallery");
  private static final Map<String, String> PERIODS =
      Map.of(
          SPECIAL_FROM,
          "special_to_date",
          "news_from_date",
          "news_to_date",
          "custom_design_from",
          "custom_design_to");

  private final Attributes attributes;
  private final AttributeSets sets;
  private final Products products;

  public AttributeValues(Attributes attributes, AttributeSets sets, Products products) {
    this.attributes = attributes;
    this.sets = sets;
    this.products = products;
  }

  @Override
  public void declare(Shape product, Shape extension) {
    product
        .text("name")
        .decimal("price", "weight")
        .integer("status", "visibility")
        .customAttributes(attributes::backendType);
  }

  @Override
  public void save(Save save) {
    JsonObject given = save.custom().copy();
    TOP_LEVEL.stream()
        .filter(save.sent()::containsKey)
        .forEach(code -> given.put(code, save.sent().getValue(code)));
    Product draft = save.draft();

    List<Attribute> known =
        applicable(draft)
            .filter(attribute -> attribute.id() <= save.request().newestAttribute())
            .toList();
    for (Attribute attribute : known) {
      if (given.containsKey(attribute.code())) {
        String text = attribute.stored(given.getValue(attribute.code()));
        check(attribute, text, draft);
        List<Integer> reach = attribute.reach(save.storeId());
        // In a store view, an empty text hides the default, where null goes back to it.
        boolean hides =
            !reach.contains(0)
                && "".equals(given.getValue(attribute.code()))
                && attribute.input().startsWith("text");
        draft.values(draft.values().with(attribute.code(), reach, hides ? "" : text));
      } else if (save.isNew() && !attribute.defaultValue().isEmpty()) {
        save.set(attribute.code(), attribute.stored(attribute.defaultValue()));
      }
    }
    boolean unpriced = draft.type.equals("configurable") || draft.hasDynamicPrice();
    if (unpriced) {
      draft.values(draft.values().without("price"));
    }
    for (Attribute attribute : known) {
      boolean demanded = attribute.isDemanded() && !(unpriced && attribute.code().equals("price"));
      if (demanded && requireNonNullElse(save.value(attribute.code()), "").isEmpty()) {
        throw Refusal.emptyAttribute(attribute.label());
      }
    }
    checkPeriods(save);
    if (save.value("special_price") != null) {
      startSpecialPrice(save);
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    if (product.type.equals("configurable") || product.type.equals("bundle")) {
      json.put("price", 0);
    }
    if (product.type.equals("bundle")) {
      json.put("weight", 0);
    }
    applicable(product)
        .forEach(
            attribute -> {
              String code = attribute.code();
              String text = product.values().get(code, attribute.isGlobal() ? 0 : storeId);
              if (text == null || text.isEmpty()) {
                return;
              }
              if (TOP_LEVEL.contains(code)) {
                json.put(code, code.equals("name") ? text : Scalars.json(new BigDecimal(text)));
              } else {
                json.getJsonArray("custom_attributes").add(CustomAttributes.pair(code, text));
              }
            });
  }

  /** A store view with no start date of its own gets today's, whatever the default says. */
  private void startSpecialPrice(Save save) {
    Product draft = save.draft();
    int storeId = save.storeId();
    String start = requireNonNullElse(draft.values().own(SPECIAL_FROM, storeId), "");
    boolean hides = storeId != 0 && "".equals(save.custom().getValue(SPECIAL_FROM));
    if (start.isEmpty() && !hides) {
      start = LocalDate.now(ZoneOffset.UTC) + " 00:00:00";
    }
    draft.values(
        draft.values().with(SPECIAL_FROM, attributes.get(SPECIAL_FROM).reach(storeId), start));
  }

  private Stream<Attribute> applicable(Product product) {
    return sets.find(product.setId).stream()
        .flatMap(set -> set.codes().stream())
        .filter(code -> !NOT_VALUES.contains(code))
        .flatMap(code -> attributes.find(code).stream())
        .filter(
            attribute ->
                !attribute.backendType().equals("static") && attribute.appliesTo(product.type));
  }

  private void check(Attribute attribute, @Nullable String text, Product draft) {
    if (text == null) {
      return;
    }
    if (attribute.backendType().equals("decimal") && text.startsWith("-")) {
      throw Refusal.bad("Please enter a number 0 or greater in this field.");
    }
    if (attribute.isUnique()
        && products
            .all()
            .anyMatch(
                other ->
                    other.id != draft.id
                        && text.equalsIgnoreCase(other.values().get(attribute.code(), 0)))) {
      throw Refusal.bad(
          "The value of the \""
              + attribute.label()
              + "\" attribute isn't unique. Set a unique value and try again.");
    }
  }

  private static void checkPeriods(Save save) {
    PERIODS.forEach(
        (from, to) -> {
          String start = save.value(from);
          String end = save.value(to);
          if (start != null && end != null && start.compareTo(end) > 0) {
            throw Refusal.bad("Make sure the To Date is later than or the same as the From Date.");
          }
        });
  }
}
