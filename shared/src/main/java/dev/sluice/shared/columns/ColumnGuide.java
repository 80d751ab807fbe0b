package dev.sluice.shared.columns;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Describes an import type's columns in one store: their labels, groups, kinds and options. */
public final class ColumnGuide {
  /** The group of a shop's own attributes. */
  public static final String OTHERS = "Other attributes";

  private static final Listed UNLISTED = new Listed(OTHERS, null, null, List.of(), false);

  private final String type;
  private final StoreSchema schema;
  private final Map<String, Listed> listed;
  private final Map<String, String> codes = new HashMap<>();
  private final Map<String, Attribute> attributes = new HashMap<>();

  public ColumnGuide(String type, StoreSchema schema) {
    this.type = type;
    this.schema = schema;
    this.listed = Listed.of(type);
    switch (type) {
      case "product" ->
          schema.products().attributes().values().stream()
              .filter(attribute -> ProductColumns.plain(attribute.code()))
              .forEach(attribute -> attributes.put(ProductColumns.of(attribute.code()), attribute));
      case "category" -> {
        attributes.putAll(schema.categories().attributes());
        // The store's own path is one of ids.
        attributes.remove("path");
      }
      case "customer" -> attributes.putAll(schema.customers().attributes());
      case "customer_address" -> attributes.putAll(schema.customers().addressAttributes());
      case "customer_composite" -> {
        attributes.putAll(schema.customers().attributes());
        schema
            .customers()
            .addressAttributes()
            .forEach(
                (code, attribute) -> attributes.put(CustomerItem.ADDRESS_PREFIX + code, attribute));
      }
      default -> {}
    }
    listed.forEach((code, column) -> column.aliases().forEach(alias -> codes.put(alias, code)));
    codes.keySet().removeAll(attributes.keySet());
  }

  /** Those of some columns that people map to, each once, in the order in which to offer them. */
  public List<Target> targets(Collection<String> columns) {
    return describe(
        columns.stream()
            .map(this::code)
            .distinct()
            .filter(
                code ->
                    listed.containsKey(code)
                        ? !entry(code).internal()
                        : listed.isEmpty() || attributes.containsKey(code))
            .toList());
  }

  /** All of some columns, in that order too. */
  public List<Target> describe(Collection<String> columns) {
    List<String> order = List.copyOf(listed.keySet());
    List<Target> all =
        columns.stream()
            .map(this::describe)
            .sorted(
                Comparator.<Target, Boolean>comparing(target -> target.group().equals(OTHERS))
                    .thenComparing(target -> !isOwn(target.code()))
                    .thenComparing(target -> !listed.containsKey(target.code()))
                    .thenComparingInt(target -> order.indexOf(target.code()))
                    .thenComparing(Target::label, String.CASE_INSENSITIVE_ORDER))
            .toList();
    Map<String, List<Target>> namesakes =
        all.stream().collect(groupingBy(target -> Names.fold(target.label())));
    return all.stream()
        .map(
            target ->
                requireNonNull(namesakes.get(Names.fold(target.label()))).size() == 1
                    ? target
                    : describe(target.code(), target.label() + " (" + target.code() + ")"))
        .toList();
  }

  /** Takes an alias too. */
  public Target describe(String column) {
    return describe(code(column), label(code(column)));
  }

  /** The attribute that a column fills. */
  public Optional<Attribute> attribute(String column) {
    return Optional.ofNullable(attributes.get(code(column)));
  }

  private Target describe(String code, String label) {
    Target.Kind kind =
        Optional.ofNullable(entry(code).kind())
            .or(() -> attribute(code).map(ColumnGuide::kind))
            .orElse(Target.Kind.TEXT);
    return new Target(
        code,
        label,
        entry(code).group(),
        kind,
        kind == Target.Kind.OPTION || kind == Target.Kind.OPTIONS ? options(code) : null,
        entry(code).aliases().stream().filter(codes::containsKey).toList(),
        attribute(code).map(Attribute::viewLabels).orElse(List.of()));
  }

  private String code(String column) {
    return codes.getOrDefault(column, column);
  }

  private Listed entry(String code) {
    return listed.getOrDefault(code, UNLISTED);
  }

  private boolean isOwn(String code) {
    return !listed.containsKey(code) && attribute(code).filter(Attribute::userDefined).isPresent();
  }

  private String label(String code) {
    String label =
        attribute(code)
            .filter(
                attribute ->
                    !attribute.label().isBlank() && !attribute.label().equals(attribute.code()))
            .map(Attribute::label)
            .or(() -> Optional.ofNullable(entry(code).label()))
            .orElseGet(
                () ->
                    StringUtils.capitalize(
                        attribute(code)
                            .map(Attribute::code)
                            .orElse(code)
                            .replace('_', ' ')
                            .strip()));
    return type.equals("customer_composite") && code.startsWith(CustomerItem.ADDRESS_PREFIX)
        ? "Address: " + label
        : label;
  }

  private static Target.Kind kind(Attribute attribute) {
    return switch (attribute.input()) {
      case "select" -> Target.Kind.OPTION;
      case "multiselect" -> Target.Kind.OPTIONS;
      case "boolean" -> Target.Kind.BOOLEAN;
      case "date", "datetime" -> Target.Kind.DATE;
      case "media_image" -> Target.Kind.IMAGE;
      default ->
          Set.of("decimal", "int").contains(attribute.backend())
              ? Target.Kind.NUMBER
              : Target.Kind.TEXT;
    };
  }

  private List<String> options(String code) {
    Stream<String> labels =
        switch (attributes.containsKey(code) ? "" : code) {
          case ProductColumns.TYPE -> ProductColumns.TYPES.stream();
          case ProductColumns.SET ->
              schema.products().sets().stream().map(StoreSchema.AttributeSet::name);
          case ProductColumns.WEBSITES, "_website" ->
              schema.sites().websites().stream().map(StoreSchema.Website::code);
          case "store_view_code", "_store" ->
              schema.sites().views().stream().map(StoreSchema.View::code);
          case "source_code" -> schema.inventory().sources().stream();
          case "tier_price_customer_group" ->
              Stream.concat(
                  Stream.of(TierItem.ALL_GROUPS),
                  schema.groups().stream().map(StoreSchema.Named::name));
          default ->
              attribute(code).stream()
                  .flatMap(attribute -> attribute.options().stream())
                  .map(Attribute.Option::label);
        };
    return labels.filter(label -> !label.isBlank()).distinct().toList();
  }
}
