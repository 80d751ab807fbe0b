package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * Any save in a store view gives a special price a start date of its own there: today, unless the
 * save names one. A sale planned for next month would start at once. So such a save names the date
 * that the view has, and later changes of the default date are passed on to it.
 */
final class SaleStart implements Facet {
  static final String FROM = "special_from_date";
  static final String TO = "special_to_date";

  private final StoreSchema.View view;

  SaleStart(StoreSchema.View view) {
    this.view = view;
  }

  /** A scope for a view with no rows, whose copy of the start date has to follow a new default. */
  static Optional<Scope> follower(Product product, StoreSchema.View view) {
    if (!product.marks.containsKey(mark(view))
        || product.rows.open().stream().noneMatch(row -> row.item().values().containsKey(FROM))) {
      return Optional.empty();
    }
    return Optional.of(
        new Scope(
            product,
            item ->
                new ProductItem(
                    item.sku(),
                    view.code(),
                    null,
                    null,
                    Map.of(),
                    Map.of(),
                    null,
                    null,
                    Map.of(),
                    null,
                    Map.of(),
                    Map.of()),
            item -> item.values().containsKey(FROM)));
  }

  @Override
  public void plan(Draft draft) {
    String held = day(draft.stored);
    String standard = day(requireNonNullElse(draft.scope.product.stored, Draft.NOTHING));
    if (!draft.wanted.values().getOrDefault(FROM, "").isEmpty()) {
      draft.marks().remove(mark(view));
      if (!Fields.values(draft.body).containsKey(FROM)) {
        name(draft, held);
      }
      return;
    }
    boolean follows =
        held.equals(standard)
            || held.equals(draft.marks().get(mark(view)))
            || draft.wanted.values().containsKey(FROM);
    String date = follows ? standard : held;
    draft.change(ProductColumns.of(FROM), held, date, () -> Trace.loose());
    if (!draft.saved.isEmpty() && (!draft.value("special_price").isEmpty() || !date.equals(held))) {
      name(draft, date);
      if (follows) {
        draft.afterwards.add(
            () ->
                draft
                    .marks()
                    .put(mark(view), day(requireNonNullElse(draft.scope.stored, Draft.NOTHING))));
      }
    }
  }

  /** An empty text keeps the view without a date, where null would bring today's. */
  private static void name(Draft draft, String date) {
    draft
        .body
        .withArrayProperty("custom_attributes")
        .removeIf(attribute -> attribute.path("attribute_code").asText().equals(FROM))
        .addObject()
        .put("attribute_code", FROM)
        .put("value", date);
  }

  private static String day(StoredProduct product) {
    return StringUtils.left(product.value(FROM), "yyyy-MM-dd".length());
  }

  /** The views of a website share the date. */
  private static String mark(StoreSchema.View view) {
    return "sale start " + view.websiteId();
  }
}
