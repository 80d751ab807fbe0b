package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Takes the values of some columns out of a product's item. */
public final class ItemColumns {
  private ItemColumns() {}

  /** A column may go by its attribute's code too. */
  public static ProductItem without(ProductItem item, Collection<String> given) {
    Set<String> columns = given.stream().map(ProductColumns::of).collect(toSet());
    Predicate<String> named = code -> columns.contains(ProductColumns.of(code));
    Set<String> roles = roles(item, named);
    Set<String> settings = new HashSet<>();
    ProductColumns.STOCK_SWITCHES.forEach(
        (setting, follows) -> {
          if (named.test(setting) || named.test(follows)) {
            settings.addAll(List.of(setting, follows));
          }
        });
    return item.edit()
        .withoutValues(
            code ->
                named.test(code)
                    || roles.contains(Strings.CS.removeEnd(code, "_label"))
                    || (named.test("features") && item.meant().optional().contains(code)))
        .withoutStock(named.or(settings::contains))
        .withoutLists(list -> named.test(list.column()))
        .withoutRoles(roles::contains)
        .type(named.test(ProductColumns.TYPE) ? null : item.type())
        .attributeSet(named.test(ProductColumns.SET) ? null : item.attributeSet())
        .websites(named.test(ProductColumns.WEBSITES) ? null : item.websites())
        .categories(named.test(ProductColumns.CATEGORIES) ? null : item.categories())
        .images(images(item, roles, named))
        .placements(
            named.test(ProductColumns.CATEGORIES) || named.test(ProductColumns.POSITIONS)
                ? List.of()
                : item.placements())
        .videos(
            named.test(ProductColumns.VIDEOS) || named.test(ProductColumns.VIDEO_URL)
                ? null
                : item.videos())
        .item();
  }

  /** The main image takes along the roles that it fills. */
  private static Set<String> roles(ProductItem item, Predicate<String> named) {
    String main = named.test("image") ? item.roles().get("image") : null;
    return ProductColumns.ROLES.stream()
        .filter(role -> named.test(role) || (main != null && main.equals(item.roles().get(role))))
        .collect(toSet());
  }

  private static @Nullable List<ProductItem.Image> images(
      ProductItem item, Set<String> gone, Predicate<String> named) {
    List<ProductItem.Image> given = item.images();
    boolean more = named.test(ProductColumns.IMAGES);
    if (given == null || (given.isEmpty() && !more)) {
      return given;
    }
    Map<Boolean, Set<String>> byRole =
        item.roles().entrySet().stream()
            .collect(
                Collectors.partitioningBy(
                    role -> gone.contains(role.getKey()),
                    Collectors.mapping(Map.Entry::getValue, toSet())));
    List<ProductItem.Image> left =
        given.stream()
            .filter(
                image ->
                    requireNonNull(byRole.get(false)).contains(image.name())
                        || !(more || requireNonNull(byRole.get(true)).contains(image.name())))
            .map(
                image ->
                    new ProductItem.Image(
                        image.name(),
                        named.test("additional_image_labels") ? null : image.label(),
                        named.test("hide_from_product_page") ? null : image.hidden(),
                        image.position()))
            .toList();
    return left.isEmpty() ? null : left;
  }
}
