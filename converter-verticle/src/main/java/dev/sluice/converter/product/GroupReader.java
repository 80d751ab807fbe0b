package dev.sluice.converter.product;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.Skus;
import dev.sluice.converter.values.TextTemplate;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductMerge;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.VariantsSpec;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a product's row together with what it brings to its group of variants. The gateway puts the
 * groups together, once it has all rows.
 */
public final class GroupReader implements ImportType.ItemReader {
  /** A row of a group. Its item's SKU is empty if it speaks of the group's product. */
  public record Member(ProductItem item, GroupShare share) {}

  private final ImportType.Header header;
  private final VariantsSpec spec;
  private final ProductReader products;
  private final ProductReader parents;
  private final List<String> parentColumns;
  private final Optional<TextTemplate> sku;
  private final Optional<TextTemplate> name;

  GroupReader(ImportType.Header header, ProductReader products) {
    this.header = header;
    this.spec = requireNonNull(header.options().supplied().variants());
    this.products = products;
    this.sku = Optional.ofNullable(spec.sku()).map(TextTemplate::new);
    this.name = Optional.ofNullable(spec.name()).map(TextTemplate::new);
    List<String> known = products.columns();
    this.parentColumns =
        header.columns().stream()
            .filter(
                column ->
                    column.startsWith(ProductColumns.PARENT)
                        && !known.contains(column)
                        && !column.equals(spec.groupBy()))
            .map(column -> column.substring(ProductColumns.PARENT.length()))
            .filter(column -> known.contains(column) && !column.equals("sku"))
            .toList();
    this.parents =
        new ProductReader(
            header.with(
                Stream.concat(Stream.of("name"), parentColumns.stream()).distinct().toList()),
            true);
    header.warnOfUnknown(
        Stream.of(
                known.stream(),
                Stream.of(spec.groupBy()),
                parentColumns.stream().map(column -> ProductColumns.PARENT + column),
                Stream.concat(sku.stream(), name.stream())
                    .flatMap(template -> template.columns().stream()))
            .flatMap(columns -> columns)
            .toList());
  }

  @Override
  public String key(Cells row) {
    return products.key(row);
  }

  @Override
  public boolean light() {
    return products.setBased();
  }

  /** The SKU of the row's configurable. Empty if it is in no group. */
  public String parent(Cells row) {
    return !row.hasValue(spec.groupBy()) || deletes()
        ? ""
        : Skus.unmarked(
            sku.map(template -> template.fill(row::text)).orElse(row.text(spec.groupBy())));
  }

  @Override
  public Object read(Cells row) {
    if (deletes()) {
      row.warn(
          "A delete takes the products whose SKUs its rows have. A configurable with no row of its own stays.");
      return products.read(row);
    }
    NamedValues.Notes notes = new NamedValues.Notes();
    if (!row.hasValue(spec.groupBy())) {
      ProductItem item = products.read(row, Skus.read(row), notes);
      ProductItem more = forParent(row, item.sku(), "");
      return more == null
          ? item
          : ProductMerge.of(item, more.edit().withoutValues(item.values()::containsKey).item());
    }
    String parent = Skus.check(spec.groupBy(), parent(row));
    ProductItem item = products.read(row, row.hasValue("sku") ? Skus.read(row) : "", notes);
    Map<String, String> choices = new TreeMap<>();
    Map<String, String> unknown = new TreeMap<>();
    Set<String> common = new TreeSet<>();
    Set<String> unique = new TreeSet<>();
    item.values()
        .forEach(
            (code, value) -> {
              Attribute attribute = attribute(code);
              if (attribute != null
                  && varies(attribute)
                  && (!value.isEmpty() || item.newOptions().containsKey(code))) {
                choices.put(
                    code,
                    value.isEmpty()
                        ? requireNonNull(item.newOptions().get(code)).get(0)
                        : attribute.display(value));
              }
              if (attribute != null && lends(attribute)) {
                common.add(code);
                if (attribute.identifies()) {
                  unique.add(code);
                }
              }
            });
    notes
        .unplaced()
        .forEach(
            (code, refused) -> {
              if (varies(requireNonNull(attribute(code)))) {
                choices.put(code, refused.value());
                unknown.put(code, refused.problem());
              }
            });
    List<String> varyBy = spec.varyBy().isEmpty() ? notes.options() : spec.varyBy();
    if (item.sku().isEmpty()
        && (row.hasValue("price")
            || row.hasValue("qty")
            || choices.keySet().stream()
                .filter((varyBy.isEmpty() ? Terms.Axes.USUAL : varyBy)::contains)
                .anyMatch(
                    code -> !notes.optional().contains(code) && !unknown.containsKey(code)))) {
      row.required("sku");
    }
    if ("configurable".equals(item.type())
        && sku.isEmpty()
        && !item.sku().isEmpty()
        && !Names.key(item.sku()).equals(Names.key(parent))) {
      row.warn(
          "Some configurables' rows have another SKU than their value of "
              + spec.groupBy()
              + ". They got that value as their SKU. To choose other SKUs, set variants.sku.");
    }
    return new Member(
        item,
        new GroupShare(
            parent,
            choices,
            varyBy,
            unknown,
            common,
            unique,
            forParent(row, parent, name.map(template -> template.fill(row::text)).orElse("")),
            null));
  }

  /**
   * What a row that has failed says of its configurable, such as the description that only the
   * first row has.
   */
  public Optional<GroupShare> salvage(WorkingRow row) {
    String parent = parent(row);
    if (parent.isEmpty()
        || row.failedIn(
            column ->
                column.isEmpty()
                    || column.startsWith(ProductColumns.PARENT)
                    || column.equals(spec.groupBy()))) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(forParent(row, parent, ""))
          .map(item -> GroupShare.only(parent, item));
    } catch (RowFault another) {
      return Optional.empty();
    }
  }

  private @Nullable ProductItem forParent(Cells row, String parent, String madeName) {
    Cells cells = new ParentCells(row, madeName);
    return madeName.isEmpty()
            && parentColumns.stream().allMatch(column -> cells.text(column).isEmpty())
        ? null
        : parents.read(cells, parent, new NamedValues.Notes());
  }

  private boolean deletes() {
    return header.options().behaviour() == Behaviour.DELETE;
  }

  private @Nullable Attribute attribute(String code) {
    return header.schema().products().attributes().get(code);
  }

  private boolean varies(Attribute attribute) {
    return attribute.varies()
        && (attribute.userDefined() || spec.varyBy().contains(attribute.code()));
  }

  /** A colour that all rows share today may be one of several tomorrow. */
  private boolean lends(Attribute attribute) {
    String code = attribute.code();
    return (attribute.userDefined() || code.equals("country_of_manufacture"))
        && attribute.appliesTo("configurable")
        && !attribute.input().equals("price")
        && !Terms.Axes.USUAL.contains(code)
        && !spec.varyBy().contains(code)
        && !code.equals(header.options().supplied().matchBy());
  }
}
