package dev.sluice.shared.request;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options for a file that was not made for the shop.
 *
 * @param preset the name of the one whose settings the request has taken
 * @param matchBy the code of the attribute that finds a row's product
 * @param onlyOnCreate the columns, after the mapping, that only new products get
 */
public record SupplierOptions(
    @Nullable String preset,
    @Nullable VariantsSpec variants,
    @Nullable String matchBy,
    List<String> onlyOnCreate,
    boolean keepEdits) {
  public static final SupplierOptions NONE =
      new SupplierOptions(null, null, null, List.of(), false);

  private static final Set<String> OF_PRODUCTS = Set.of("stock", "advanced_pricing");

  /** Throws a {@link BadParameter} if one of them means nothing for an import type. */
  public void checkType(String type) {
    Optional<String> key =
        type.equals("product")
            ? Optional.empty()
            : Stream.of(
                    Map.entry("preset", preset != null),
                    Map.entry("variants", variants != null),
                    Map.entry("only_on_create", !onlyOnCreate.isEmpty()),
                    Map.entry("match_by", matchBy != null && !OF_PRODUCTS.contains(type)),
                    Map.entry("keep_edits", keepEdits && !OF_PRODUCTS.contains(type)))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    if (key.isPresent()) {
      throw new BadParameter(key.get(), "cannot go with the import type " + type + ".");
    }
  }

  /** These options, with what they leave out taken from others. */
  public SupplierOptions over(SupplierOptions base) {
    return new SupplierOptions(
        preset != null ? preset : base.preset,
        variants != null ? variants : base.variants,
        matchBy != null ? matchBy : base.matchBy,
        onlyOnCreate.isEmpty() ? base.onlyOnCreate : onlyOnCreate,
        keepEdits || base.keepEdits);
  }
}
