package dev.sluice.shared.schema;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Checks the attributes that the options for a supplier's file name. */
public final class SupplierAttributes {
  private SupplierAttributes() {}

  /**
   * Throws a {@link BadParameter} if the store lacks one, or if one cannot serve. The catalog is
   * asked for only if any is named.
   */
  public static void check(SupplierOptions options, Supplier<StoreSchema.Catalog> catalog) {
    if (options.matchBy() != null) {
      require(
          "match_by", options.matchBy(), catalog.get(), Attribute::identifies, "text attribute");
    }
    for (String code :
        options.variants() == null ? List.<String>of() : options.variants().varyBy()) {
      require(
          "vary_by",
          code,
          catalog.get(),
          Attribute::varies,
          "dropdown attribute with global scope");
    }
  }

  private static void require(
      String key,
      String code,
      StoreSchema.Catalog catalog,
      Predicate<Attribute> serves,
      String kind) {
    if (Optional.ofNullable(catalog.attributes().get(code)).filter(serves).isEmpty()) {
      List<Attribute> others =
          catalog.attributes().values().stream()
              .filter(serves.and(Attribute::userDefined))
              .toList();
      throw new BadParameter(
          key,
          "names "
              + RowFault.quote(code)
              + ", which is no "
              + kind
              + " of the store's products."
              + Names.of(others, Attribute::code).hint(code));
    }
  }
}
