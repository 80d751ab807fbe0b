package dev.sluice.shared.request;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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

  /**
   * Throws a {@link BadParameter} if they name an attribute that the store lacks, or that cannot
   * serve.
   */
  public void check(Supplier<StoreSchema.Catalog> catalog) {
    if (matchBy != null) {
      require(
          "match_by",
          matchBy,
          catalog.get().misfit(matchBy, Attribute::identifies, "text attribute"));
    }
    for (String code : variants == null ? List.<String>of() : variants.varyBy()) {
      require(
          "vary_by",
          code,
          catalog.get().misfit(code, Attribute::varies, "dropdown attribute with global scope"));
    }
  }

  private static void require(String key, String code, Optional<String> misfit) {
    if (misfit.isPresent()) {
      throw new BadParameter(key, "names " + RowFault.quote(code) + ", which " + misfit.get());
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
