package dev.sluice.converter.product;

import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Lists;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a product's images, with their roles and labels. */
final class ImageCells {
  static final String LABELS = "additional_image_labels";
  private static final String HIDDEN = "hide_from_product_page";

  static final List<String> COLUMNS =
      Stream.concat(
              Stream.of(ProductColumns.IMAGES, LABELS, HIDDEN),
              ProductColumns.ROLES.stream()
                  .flatMap(role -> Stream.of(role, ProductColumns.of(role)))
                  .flatMap(column -> Stream.of(column, column + "_label")))
          .toList();

  private final String separator;

  private final boolean fillsRoles;

  /**
   * With {@code fillsRoles}, the main image is the small image and the thumbnail too, unless a row
   * gives those.
   */
  ImageCells(String separator, boolean fillsRoles) {
    this.separator = separator;
    this.fillsRoles = fillsRoles;
  }

  Map<String, String> roles(Cells row) {
    Map<String, String> roles = new LinkedHashMap<>();
    for (String role : ProductColumns.ROLES) {
      String name = cell(row, role, "");
      if (!name.isEmpty()) {
        roles.put(role, name.equals(Cells.EMPTY_VALUE) || name.equals("no_selection") ? "" : name);
      }
    }
    String main = roles.getOrDefault("image", "");
    if (fillsRoles && !main.isEmpty()) {
      ProductColumns.MAIN_ROLES.forEach(role -> roles.putIfAbsent(role, main));
    }
    return roles;
  }

  /** Null if the row names no image. */
  @Nullable List<ProductItem.Image> gallery(Cells row) {
    Map<String, String> roles = roles(row);
    List<String> more = names(row, ProductColumns.IMAGES);
    List<String> hidden = names(row, HIDDEN);
    Set<String> names = new LinkedHashSet<>();
    // An export lists the whole gallery, in its order, with the images that have roles among it.
    roles.values().stream()
        .filter(name -> !name.isEmpty() && !more.contains(name))
        .forEach(names::add);
    names.addAll(more);
    names.addAll(hidden);
    Map<String, String> labels = labels(row, more);
    if (names.isEmpty() && row.text(ProductColumns.IMAGES).isEmpty()) {
      return null;
    }
    boolean hiddenGiven = !row.text(HIDDEN).isEmpty();
    return names.stream()
        .map(
            name ->
                new ProductItem.Image(
                    name, labels.get(name), hiddenGiven ? hidden.contains(name) : null))
        .toList();
  }

  /** Adds the labels of the roles' images, which are attributes of the product. */
  void readRoleLabels(Cells row, Map<String, String> values) {
    ProductColumns.ROLES.forEach(
        role -> {
          String label = cell(row, role, "_label");
          if (!label.isEmpty()) {
            values.put(role + "_label", label(ProductColumns.of(role) + "_label", label));
          }
        });
  }

  static String label(String column, String text) {
    return text.equals(Cells.EMPTY_VALUE) ? "" : AttributeValues.within255(column, text);
  }

  private Map<String, String> labels(Cells row, List<String> more) {
    if (more.isEmpty()) {
      if (row.hasValue(LABELS)) {
        row.warn(LABELS + " was ignored where " + ProductColumns.IMAGES + " names no image.");
      }
      return Map.of();
    }
    List<String> given =
        more.size() == 1 ? List.of(row.text(LABELS)) : Lists.places(row.text(LABELS), separator);
    // An export does not mark a comma within a label, but there a space follows it.
    List<String> withCommas =
        Arrays.stream(row.text(LABELS).split(",(?! )", -1)).map(Names::trim).toList();
    if (given.size() > more.size() && separator.equals(",") && withCommas.size() == more.size()) {
      given = withCommas;
    }
    if (given.stream().skip(more.size()).anyMatch(label -> !label.isEmpty())) {
      throw RowFault.value(
          LABELS,
          row.text(LABELS),
          "has more labels than "
              + ProductColumns.IMAGES
              + " has images. If a label holds \""
              + separator
              + "\", set another format.multipleValueSeparator.");
    }
    Map<String, String> labels = new HashMap<>();
    for (int i = 0; i < Math.min(more.size(), given.size()); i++) {
      if (!given.get(i).isEmpty()) {
        labels.putIfAbsent(more.get(i), label(LABELS, given.get(i)));
      }
    }
    return labels;
  }

  private List<String> names(Cells row, String column) {
    return Lists.images(row.text(column), separator);
  }

  private static String cell(Cells row, String role, String suffix) {
    return StringUtils.defaultIfEmpty(
        row.text(ProductColumns.of(role) + suffix), row.text(role + suffix));
  }
}
