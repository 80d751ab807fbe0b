package dev.sluice.gateway.export;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Names;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What a caller asks of an export, by the names that people know.
 *
 * @param keys SKUs, e-mail addresses or order numbers; empty for all
 * @param changedSince a time, once it is given the store's zone
 */
public record ExportRequest(
    ExportWanted.Type type,
    Format format,
    List<String> columns,
    List<String> keys,
    Optional<String> category,
    Optional<String> attributeSet,
    Optional<Function<Supplier<ZoneId>, Instant>> changedSince) {
  /** The kinds of file. */
  public enum Format {
    CSV,
    XLSX
  }

  private static final List<String> FILTERS =
      List.of("category", "attributeSet", "skus", "emails", "orders", "changedSince");
  private static final DateTimeFormatter STORED =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The filters that fit a type. Magento keeps no time of change for stock, tiers or addresses. */
  public static List<String> filters(ExportWanted.Type type) {
    return switch (type) {
      case PRODUCT -> List.of("category", "attributeSet", "skus", "changedSince");
      case STOCK, ADVANCED_PRICING -> List.of("category", "attributeSet", "skus");
      case CATEGORY -> List.of("category", "changedSince");
      case CUSTOMER -> List.of("emails", "changedSince");
      case CUSTOMER_ADDRESS -> List.of("emails");
      case ORDER, SHIPMENT -> List.of("orders", "changedSince");
      case ATTRIBUTE, CUSTOMER_GROUP, URL_REWRITE -> List.of();
    };
  }

  /** Empty after a fault. */
  public static Optional<ExportWanted.Type> type(Keys given) {
    return given.choose("type", given.required("type"), Keys.namesOf(ExportWanted.Type.class));
  }

  /** Throws a 400 for all that can be told without the store. */
  public static ExportRequest read(Keys given) {
    Optional<ExportWanted.Type> type = type(given);
    Format format = given.choice("format", Keys.namesOf(Format.class)).orElse(Format.CSV);
    List<String> columns = list(given, "columns");
    Map<String, String> keys = new LinkedHashMap<>();
    Stream.of("skus", "emails", "orders")
        .flatMap(name -> list(given, name).stream())
        .forEach(key -> keys.putIfAbsent(Names.key(key), key));
    Optional<String> category = given.text("category");
    Optional<String> set = given.text("attribute_set");
    Optional<Function<Supplier<ZoneId>, Instant>> since =
        given.text("changed_since").flatMap(text -> time(text, given));
    type.ifPresent(known -> refuseUnfitting(known, given));
    given.refuseUnknownKeys();
    given.finish();
    return new ExportRequest(
        type.orElseThrow(), format, columns, List.copyOf(keys.values()), category, set, since);
  }

  /** Only a text is parted at its commas, so that a list can name a SKU that has one. */
  private static List<String> list(Keys given, String name) {
    JsonNode value = given.node(name);
    if (value.isObject() || value.valueStream().anyMatch(JsonNode::isContainerNode)) {
      given.fault(name, "must be a text, or a list of texts.");
    }
    return given.texts(name).stream()
        .flatMap(
            text ->
                value.isArray() ? Stream.of(text) : Arrays.stream(StringUtils.split(text, ",\r\n")))
        .map(Names::trim)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static Optional<Function<Supplier<ZoneId>, Instant>> time(String text, Keys given) {
    // In a URL, a plus that is not escaped arrives as a space.
    String iso = text.replaceFirst("^(\\S{10}) ", "$1T").replace(' ', '+');
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              iso.contains("T") ? iso : iso + "T00:00", Instant::from, LocalDateTime::from);
      return Optional.of(
          zone ->
              time instanceof LocalDateTime local
                  ? local.atZone(zone.get()).toInstant()
                  : Instant.from(time));
    } catch (DateTimeException e) {
      given.fault(
          "changed_since", "must be a day or a time, such as 2026-03-01 or 2026-03-01T08:00:00Z.");
      return Optional.empty();
    }
  }

  private static void refuseUnfitting(ExportWanted.Type type, Keys given) {
    FILTERS.stream()
        .filter(name -> !filters(type).contains(name))
        .map(Names::snake)
        .filter(name -> !given.texts(name).isEmpty())
        .forEach(
            name ->
                given.fault(
                    name,
                    "does not fit the type "
                        + type.importType()
                        + (name.equals("changed_since")
                            ? ", for which Magento keeps no time of change"
                            : "")
                        + (filters(type).isEmpty()
                            ? ". It has no filters"
                            : ". Its filters are: " + String.join(", ", filters(type)))
                        + "."));
  }

  /** The request as one store knows its names. Throws a 400 for those that it lacks. */
  public Resolved in(StoreSchema schema) {
    List<ApiError.Fault> faults = new ArrayList<>();
    ExportWanted.Filter filter =
        new ExportWanted.Filter(
            category
                .map(name -> categories(name, schema.categoryPaths(), faults))
                .orElse(List.of()),
            attributeSet
                .flatMap(
                    name ->
                        find(
                            "attribute_set",
                            name,
                            "attribute set of the store",
                            Names.of(schema.products().sets(), StoreSchema.AttributeSet::name),
                            faults))
                .map(StoreSchema.AttributeSet::id)
                .orElse(null),
            changedSince
                .map(time -> STORED.format(time.apply(() -> schema.sites().zone())))
                .orElse(null));
    List<String> header = header(schema, faults);
    if (!faults.isEmpty()) {
      throw ApiError.invalid(faults);
    }
    return new Resolved(header, filter);
  }

  /** The columns of the file, and the filter by ids. */
  public record Resolved(List<String> header, ExportWanted.Filter filter) {}

  private List<String> header(StoreSchema schema, List<ApiError.Fault> faults) {
    ExportColumns offered = new ExportColumns(type, schema);
    List<String> all = offered.all();
    if (columns.isEmpty()) {
      return all;
    }
    ColumnGuide guide = new ColumnGuide(type.importType(), schema);
    Names<String> names = Names.of(all, column -> column);
    return offered.completed(
        columns.stream()
            .map(column -> guide.describe(Names.column(column)).code())
            .flatMap(
                column -> find("columns", column, "column of this export", names, faults).stream())
            .toList());
  }

  /** With all below it. Categories of one path count as one, as they do in a file. */
  private static List<Integer> categories(
      String given, List<StoreSchema.Named> all, List<ApiError.Fault> faults) {
    return all.stream()
        .filter(category -> given.equals(Integer.toString(category.id())))
        .findFirst()
        .or(
            () ->
                find(
                    "category",
                    StringUtils.strip(given, "/")
                        .replaceAll("\\s*(?<!\\\\)/\\s*", "/")
                        .replace("\\,", ","),
                    "category of the store",
                    Names.of(all, StoreSchema.Named::name),
                    faults))
        .stream()
        .map(top -> Names.fold(top.name()) + "/")
        .flatMap(
            top -> all.stream().filter(other -> (Names.fold(other.name()) + "/").startsWith(top)))
        .map(StoreSchema.Named::id)
        .toList();
  }

  private static <T> Optional<T> find(
      String field, String name, String kind, Names<T> known, List<ApiError.Fault> faults) {
    Optional<T> found = known.find(name);
    if (found.isEmpty()) {
      faults.add(
          ApiError.fault(
              field,
              "names " + RowFault.quote(name) + ", which is no " + kind + "." + known.hint(name)));
    }
    return found;
  }
}
