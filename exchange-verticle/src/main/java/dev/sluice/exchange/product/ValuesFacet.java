package dev.sluice.exchange.product;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.pricing.Prices;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.schema.Options;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A product's attribute values. */
final class ValuesFacet implements Facet {
  /** The API has these as fields of the product, and the others as custom attributes. */
  private static final Set<String> OWN_FIELDS =
      Set.of("name", "price", "status", "visibility", "weight");

  private static final Map<String, String> SALE_DATES =
      Map.of(SaleStart.FROM, "price_from", SaleStart.TO, "price_to");
  private static final Map<String, Map<String, String>> REQUIRED_BY_TYPE =
      Map.of(
          "bundle",
              Map.of(
                  "price_type",
                  "0",
                  "sku_type",
                  "0",
                  "weight_type",
                  "0",
                  "price_view",
                  "0",
                  "shipment_type",
                  "0"),
          "downloadable",
              Map.of(
                  "links_purchased_separately",
                  "0",
                  "links_title",
                  "Links",
                  "samples_title",
                  "Samples"));

  private final StoreSession store;
  private final Outcomes outcomes;
  private final StoreSchema.@Nullable View view;
  private final boolean checkOnly;

  ValuesFacet(
      StoreSession store, Outcomes outcomes, StoreSchema.@Nullable View view, boolean checkOnly) {
    this.store = store;
    this.outcomes = outcomes;
    this.view = view;
    this.checkOnly = checkOnly;
  }

  @Override
  public void plan(Draft draft) {
    Map<String, String> values = new LinkedHashMap<>(draft.wanted.values());
    values.remove(UrlKeyFacet.CODE);
    if (draft.isNew()) {
      REQUIRED_BY_TYPE.getOrDefault(draft.type, Map.of()).forEach(values::putIfAbsent);
    }
    values
        .entrySet()
        .removeIf(entry -> !applies(draft, attribute(entry.getKey()), entry.getValue()));
    checkSaleDates(draft);
    Map<String, String> listed = new HashMap<>();
    values.forEach(
        (code, given) -> {
          Attribute attribute = attribute(code);
          String value = withNewOptions(draft, attribute, given);
          String held = attribute.canonical(draft.stored.value(code));
          String shown =
              view != null && value.isEmpty() ? ViewMarks.inherited(draft, attribute) : value;
          draft.compared = true;
          if (held.equals(shown)
              && (view == null
                  || draft.verifying
                  || ViewMarks.proven(draft, view, attribute, value))) {
            return;
          }
          if (view != null) {
            ViewMarks.note(draft, view, attribute, value);
          }
          Options options = Options.of(store);
          Change change =
              Change.of(
                  ProductColumns.of(code),
                  options.display(attribute, held),
                  options.display(attribute, shown));
          boolean plain =
              view == null
                  && change.field().equals(code)
                  && !attribute.choice()
                  && attribute.options().isEmpty()
                  && !code.equals("special_price");
          boolean listable = listable(draft, code, value);
          (listable ? draft.listed : draft.saved)
              .add(
                  plain
                      ? change
                      : change.traced(
                          trace(draft, attribute, ViewMarks.own(draft, view, attribute), value)));
          if (listable) {
            listed.put(code, value);
          }
          put(draft.body, code, value);
        });
    listPrices(draft, listed);
    if (draft.wanted.restores().undated()
        && !draft.saved.isEmpty()
        && !values.containsKey(SaleStart.FROM)) {
      put(draft.body, SaleStart.FROM, "");
    }
  }

  /**
   * Takes the scope's own value before and after. A save gives a new special price a start date,
   * which goes with it again.
   */
  static Trace trace(Draft draft, Attribute attribute, String before, String after) {
    UndoItem undo = draft.undo().value(attribute.code(), before);
    boolean newSale = attribute.code().equals("special_price") && before.isEmpty();
    if (newSale && !draft.scope.listed() && draft.stored.value(SaleStart.FROM).isEmpty()) {
      undo.was("undated");
    }
    return undo.trace(ProductColumns.of(attribute.code()), before, after)
        .against(newSale ? draft.value("price") : null);
  }

  private static void put(ObjectNode body, String code, String value) {
    if (!OWN_FIELDS.contains(code)) {
      Fields.putCustom(body, code, value);
    } else if (value.isEmpty()) {
      body.putNull(code);
    } else if (code.equals("name")) {
      body.put(code, value);
    } else {
      body.put(code, new BigDecimal(value));
    }
  }

  /**
   * Whether the value is to be compared. Fails the row where the store would drop or misplace it.
   */
  private boolean applies(Draft draft, Attribute attribute, String value) {
    String code = attribute.code();
    String column = ProductColumns.of(code);
    if (workedOut(draft, code)
        || (!attribute.appliesTo(draft.type)
            && (!attribute.userDefined() || code.equals("cost")))) {
      if (!Prices.CODES.contains(code) && !value.isEmpty()) {
        outcomes.warn(
            column + " does not apply to " + draft.type + " products, and was ignored for them.");
      }
      draft.ignored = true;
      return false;
    }
    Optional<StoreSchema.AttributeSet> lacking =
        IdentityFacet.setOf(draft, store.schema()).filter(set -> !set.attributes().contains(code));
    if (lacking.isPresent() || !attribute.appliesTo(draft.type)) {
      if (value.isEmpty() && !draft.wanted.newOptions().containsKey(code)) {
        return false;
      }
      throw RowFault.value(
          column,
          attribute.display(value),
          "would be dropped by the store, since "
              + code
              + lacking
                  .map(set -> " is not in the attribute set " + set.name() + ". Add it to the set")
                  .orElse(" does not apply to " + draft.type + " products. Make it apply")
              + ", or leave the cell blank.");
    }
    if (view != null && attribute.scope() == Attribute.Scope.GLOBAL) {
      if (value.equals(attribute.canonical(draft.stored.value(code)))) {
        return false;
      }
      throw RowFault.value(
          column,
          attribute.display(value),
          "cannot be set for one store view: "
              + code
              + " is global in this store, and would change everywhere. Give it in the row with no store_view_code.");
    }
    if (view != null && attribute.scope() == Attribute.Scope.WEBSITE) {
      checkSiblingViews(draft, view, attribute, value);
    }
    return true;
  }

  /** The views of one website share such a value, so the last row would overwrite the others. */
  private void checkSiblingViews(
      Draft draft, StoreSchema.View own, Attribute attribute, String value) {
    for (Rows.Row<ProductItem> row : draft.scope.product.rows.open()) {
      String other = row.item().values().getOrDefault(attribute.code(), value);
      if (!other.equals(value)
          && viewsOfWebsite(own)
              .anyMatch(
                  sibling -> sibling.id() < own.id() && sibling.code().equals(row.item().view()))) {
        throw RowFault.value(
            ProductColumns.of(attribute.code()),
            attribute.display(value),
            "differs from line "
                + row.member().line()
                + ", but the store views of one website share this value.");
      }
    }
  }

  private static boolean workedOut(Draft draft, String code) {
    return switch (draft.type) {
      case "configurable", "grouped" -> Prices.CODES.contains(code) || SALE_DATES.containsKey(code);
      case "bundle" ->
          (code.equals("price") && !draft.value("price_type").equals("1"))
              || (code.equals("weight") && !draft.value("weight_type").equals("1"));
      default -> false;
    };
  }

  private static void checkSaleDates(Draft draft) {
    String from = StringUtils.left(draft.value(SaleStart.FROM), 10);
    String to = StringUtils.left(draft.value(SaleStart.TO), 10);
    boolean given = draft.wanted.values().containsKey(SaleStart.TO);
    if (!to.isEmpty()
        && from.compareTo(to) > 0
        && (given || draft.wanted.values().containsKey(SaleStart.FROM))) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          ProductColumns.of(given ? SaleStart.TO : SaleStart.FROM),
          "the special price would end on "
              + to
              + ", before it starts on "
              + from
              + ". Give both dates.");
    }
  }

  private String withNewOptions(Draft draft, Attribute attribute, String value) {
    List<String> labels = draft.wanted.newOptions().getOrDefault(attribute.code(), List.of());
    if (labels.isEmpty()) {
      return value;
    }
    Stream<String> ids =
        labels.stream()
            .map(
                label ->
                    checkOnly
                        ? Options.of(store).foresee(attribute, label)
                        : Options.of(store).ensure(store, attribute, label, attribute.code()));
    return attribute.canonical(
        Stream.concat(Stream.of(value).filter(known -> !known.isEmpty()), ids)
            .collect(joining(",")));
  }

  /** After a save, a price that differs is a fault, and not something to send again another way. */
  private static boolean listable(Draft draft, String code, String value) {
    return !draft.isNew()
        && !draft.verifying
        && !value.isEmpty()
        && (Prices.CODES.contains(code)
            || (SALE_DATES.containsKey(code)
                && draft.wanted.view() == null
                && !draft.value("special_price").isEmpty()));
  }

  private void listPrices(Draft draft, Map<String, String> listed) {
    if (listed.isEmpty()) {
      return;
    }
    Map<String, String> dates = new HashMap<>();
    SALE_DATES.forEach(
        (code, field) -> dates.computeIfAbsent(field, absent -> listed.remove(code)));
    if (!dates.isEmpty()) {
      listed.put("special_price", draft.value("special_price"));
    }
    // Only the base price route spreads a value over the views of a website.
    List<Integer> storeIds =
        view == null ? List.of(0) : viewsOfWebsite(view).map(StoreSchema.View::id).toList();
    listed.forEach(
        (code, value) ->
            storeIds.forEach(
                id ->
                    draft.prices.add(
                        new Prices.Price(
                            draft.sku(),
                            code,
                            id,
                            new BigDecimal(value),
                            code.equals("special_price") ? dates : Map.of()))));
  }

  private Stream<StoreSchema.View> viewsOfWebsite(StoreSchema.View own) {
    return store.schema().sites().views().stream()
        .filter(other -> other.websiteId() == own.websiteId());
  }

  private Attribute attribute(String code) {
    Attribute attribute = store.schema().products().attributes().get(code);
    if (attribute == null) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          ProductColumns.of(code),
          "the store no longer has this attribute.");
    }
    return attribute;
  }
}
