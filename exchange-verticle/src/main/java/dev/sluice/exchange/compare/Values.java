package dev.sluice.exchange.compare;

import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.SaleStartEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.OptionLabels;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A product's attribute values. */
final class Values {
  private static final Set<String> PRICES = Set.of("price", "special_price", "cost");
  private static final Set<String> SALE_DATES =
      Set.of(ProductColumns.SALE_FROM, ProductColumns.SALE_TO);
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
                  "1",
                  "links_title",
                  "Links",
                  "samples_title",
                  "Samples"));

  private Values() {}

  /**
   * With {@code exact}, the labels of image roles are values like any other. A save copies the
   * gallery's over them.
   */
  static Findings compare(Comparison product, OptionLabels options, boolean exact) {
    Map<String, String> values = product.wanted().values();
    if (product.isNew()) {
      values = new LinkedHashMap<>(values);
      REQUIRED_BY_TYPE.getOrDefault(product.type(), Map.of()).forEach(values::putIfAbsent);
    }
    Findings left = Findings.NONE;
    List<Edit> edits = new ArrayList<>();
    for (Map.Entry<String, String> given : values.entrySet()) {
      String code = given.getKey();
      if (code.equals(UrlKey.CODE)
          || (ProductColumns.ROLE_LABELS.containsValue(code) && !(exact && product.inSet(code)))) {
        continue;
      }
      Attribute attribute = product.attribute(code);
      if (product.wanted().meant().optional().contains(code)
          && !(product.inSet(code) && attribute.appliesTo(product.type()))) {
        left =
            left.and(
                Findings.warning(
                    "Some values of "
                        + code
                        + " were ignored, since their products' attribute set lacks it, or it does not apply to their type."));
      } else if (ignored(product, attribute)) {
        left =
            left.and(Findings.ignoring(code))
                .and(
                    PRICES.contains(code) || given.getValue().isEmpty()
                        ? Findings.NONE
                        : Findings.warning(
                            ProductColumns.of(code)
                                + " does not apply to "
                                + product.type()
                                + " products, and was ignored for them."));
      } else if (product.wanted().exported() && !product.inSet(code)) {
        left =
            left.and(
                Findings.warning(
                    "The export has values of "
                        + code
                        + " for products whose attribute set lacks it. They were ignored, as Magento's own importer does."));
      } else if (applies(product, attribute, given.getValue())) {
        edit(
                product,
                attribute,
                withNewOptions(product, attribute, given.getValue(), options),
                options::display)
            .ifPresent(edits::add);
      }
    }
    checkSaleDates(product);
    String start = SaleStart.day(product.held(ProductColumns.SALE_FROM));
    if (product.wanted().restores().undated()
        && !edits.isEmpty()
        && !start.isEmpty()
        && !values.containsKey(ProductColumns.SALE_FROM)) {
      edits.add(new SaleStartEdit(start, ""));
    }
    if (edits.stream()
            .anyMatch(
                edit ->
                    edit instanceof ValueEdit value
                        && value.code().equals("price")
                        && value.after().equals("0"))
        && !product.type().equals("bundle")) {
      left =
          left.and(
              Findings.warning(
                  "Some products get the price 0, so shoppers can have them for nothing. Check that this is meant."));
    }
    return Findings.of(edits).and(left);
  }

  /** Empty if the scope has the value. In a store view, an empty value asks for the default. */
  static Optional<ValueEdit> edit(
      Comparison product,
      Attribute attribute,
      String value,
      BiFunction<Attribute, String, String> display) {
    String code = attribute.code();
    StoreSchema.View view = product.view();
    String held = attribute.canonical(product.held(code));
    if (view == null ? held.equals(value) : product.stored().in(view).holds(attribute, value)) {
      return Optional.empty();
    }
    if (product.wanted().exported() && ExportSpelling.alters(attribute, held, value)) {
      return Optional.empty();
    }
    String own = view == null || product.stored().in(view).own().containsKey(code) ? held : "";
    String shown =
        view != null && value.isEmpty() ? attribute.canonical(product.stored().value(code)) : value;
    ValueEdit.NewSale sale =
        code.equals("special_price") && own.isEmpty()
            ? new ValueEdit.NewSale(
                plain(product.value("price")),
                product.stored().id() != 0 && product.held(ProductColumns.SALE_FROM).isEmpty())
            : null;
    return Optional.of(
        new ValueEdit(
            attribute,
            own,
            value,
            display.apply(attribute, held),
            display.apply(attribute, shown),
            sale));
  }

  private static String plain(String amount) {
    return amount.isEmpty() ? amount : Decimals.plain(new BigDecimal(amount));
  }

  private static boolean ignored(Comparison product, Attribute attribute) {
    String code = attribute.code();
    boolean workedOut =
        switch (product.type()) {
          case "configurable", "grouped" -> PRICES.contains(code) || SALE_DATES.contains(code);
          case "bundle" ->
              (code.equals("price") && !product.value("price_type").equals("1"))
                  || (code.equals("weight") && !product.value("weight_type").equals("1"));
          default -> false;
        };
    return workedOut
        || (!attribute.appliesTo(product.type())
            && (!attribute.userDefined() || code.equals("cost")));
  }

  /**
   * Whether the value is to be compared. Fails the row where the store would drop or misplace it.
   */
  private static boolean applies(Comparison product, Attribute attribute, String value) {
    String code = attribute.code();
    String column = ProductColumns.of(code);
    Optional<StoreSchema.AttributeSet> lacking =
        product.set().filter(set -> !set.attributes().contains(code));
    if (lacking.isPresent() || !attribute.appliesTo(product.type())) {
      if (value.isEmpty() && !product.wanted().newOptions().containsKey(code)) {
        return false;
      }
      throw RowFault.value(
          column,
          attribute.display(value),
          "would be dropped by the store, since "
              + code
              + lacking
                  .map(set -> " is not in the attribute set " + set.name() + ". Add it to the set")
                  .orElse(" does not apply to " + product.type() + " products. Make it apply")
              + ", or leave the cell blank.");
    }
    StoreSchema.View view = product.view();
    if (view != null && attribute.scope() == Attribute.Scope.GLOBAL) {
      if (value.equals(attribute.canonical(product.held(code)))) {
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
      checkSiblingViews(product, view, attribute, value);
    }
    return true;
  }

  /** The views of one website share such a value, so the last row would overwrite the others. */
  static void checkSiblingViews(
      Comparison product, StoreSchema.View own, Attribute attribute, String value) {
    for (Comparison.Row row : product.rows()) {
      if (!row.item().values().getOrDefault(attribute.code(), value).equals(value)
          && product.sites().views().stream()
              .anyMatch(
                  sibling ->
                      sibling.websiteId() == own.websiteId()
                          && sibling.id() < own.id()
                          && sibling.code().equals(row.item().view()))) {
        throw RowFault.value(
            ProductColumns.of(attribute.code()),
            attribute.display(value),
            "differs from line "
                + row.line()
                + ", but the store views of one website share this value.");
      }
    }
  }

  private static void checkSaleDates(Comparison product) {
    boolean endGiven = product.wanted().values().containsKey(ProductColumns.SALE_TO);
    if (!endGiven && !product.wanted().values().containsKey(ProductColumns.SALE_FROM)) {
      return;
    }
    String from = SaleStart.day(product.value(ProductColumns.SALE_FROM));
    String to = SaleStart.day(product.value(ProductColumns.SALE_TO));
    if (!to.isEmpty() && from.compareTo(to) > 0) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          ProductColumns.of(endGiven ? ProductColumns.SALE_TO : ProductColumns.SALE_FROM),
          "the special price would end on "
              + to
              + ", before it starts on "
              + from
              + ". Give both dates.");
    }
  }

  private static String withNewOptions(
      Comparison product, Attribute attribute, String value, OptionLabels options) {
    List<String> labels = product.wanted().newOptions().getOrDefault(attribute.code(), List.of());
    return labels.isEmpty()
        ? value
        : attribute.canonical(
            Stream.concat(
                    Stream.of(value).filter(known -> !known.isEmpty()),
                    labels.stream().map(label -> options.idOf(attribute, label)))
                .collect(joining(",")));
  }
}
