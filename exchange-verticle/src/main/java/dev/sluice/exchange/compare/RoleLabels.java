package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The label of a role, such as base_image_label. It is an attribute of the product, and also labels
 * the image that has the role.
 */
public final class RoleLabels {
  private RoleLabels() {}

  public static boolean given(ProductItem item) {
    return ProductColumns.ROLE_LABELS.values().stream().anyMatch(item.values()::containsKey);
  }

  /**
   * Labels the pictures that have the roles. Of several labels for one picture the first counts.
   *
   * @param labelled the places in the gallery whose labels the rows give themselves
   * @param exact whether a role can keep a label that its picture does not have
   */
  static Findings apply(
      Comparison product,
      List<Picture> held,
      Map<String, Picture> gallery,
      Set<String> labelled,
      boolean exact) {
    Findings found = Findings.NONE;
    Set<String> settled = new HashSet<>(labelled);
    for (String role :
        product.wanted().earlier() == null ? ProductColumns.ROLES : List.<String>of()) {
      String code = requireNonNull(ProductColumns.ROLE_LABELS.get(role));
      String label = product.wanted().values().get(code);
      if (label == null) {
        continue;
      }
      Optional<String> place =
          gallery.entrySet().stream()
              .filter(entry -> entry.getValue().roles().contains(role))
              .map(Map.Entry::getKey)
              .findFirst();
      boolean kept = label.equals(product.held(code));
      if (place.isPresent() && settled.add(place.get())) {
        Picture picture = requireNonNull(gallery.get(place.get()));
        boolean sameHolder =
            held.stream().anyMatch(old -> old.id() == picture.id() && old.roles().contains(role));
        // An export has the role's label, which the picture need not share.
        if (!kept || !sameHolder || label.isEmpty()) {
          gallery.put(place.get(), picture.shown(label, null));
        }
      }
      if (!kept
          && !(exact && product.inSet(code))
          && !label.equals(place.map(gallery::get).map(Picture::label).orElse(""))) {
        found =
            found.and(
                Findings.warning(
                    ProductColumns.of(code)
                        + " was ignored where "
                        + (place.isEmpty()
                            ? "no image has that role."
                            : "its image has another label.")
                        + (product.inSet(code)
                            ? " Only Sluice's Magento module can keep a role's label apart from its image's."
                            : "")));
      }
    }
    return found;
  }
}
