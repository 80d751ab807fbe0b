package dev.sluice.exchange.compare;

import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.Terms;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells whether a row can be a variant of its group's configurable, before it is written. The store
 * would take it, and then refuse or spoil the configurable.
 *
 * @param held what the configurable's variants differ by so far
 * @param siblings its variants, as the import will leave them
 */
public record GroupedVariant(
    Terms.Variant terms, StoredProduct parent, List<String> held, List<StoredProduct> siblings) {
  /** Takes the product as it is stored, and as its rows will leave it. Throws a RowFault. */
  public void check(StoredProduct stored, StoredProduct after) {
    String group = RowFault.quote(terms.parent());
    if (parent.exists() && !parent.type().equals("configurable")) {
      throw new RowFault(
          RowFault.Code.CONFLICT,
          "sku",
          "its configurable would have the SKU "
              + group
              + ", which is that of a "
              + parent.type()
              + " product. Give the configurables other SKUs with variants.sku.");
    }
    if (after.composite() || stored.composite()) {
      throw RowFault.value(
          "sku",
          after.sku(),
          "is a "
              + (after.composite() ? after : stored).type()
              + " product, and cannot be a variant of "
              + group
              + ".");
    }
    List<String> axes = axes(terms.axes(), held);
    if (axes.isEmpty()) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          "",
          "the row has nothing that the variants of "
              + group
              + " could differ by. Give it a value of a dropdown attribute, such as size.");
    }
    for (String code : axes) {
      if (after.value(code).isEmpty()) {
        throw new RowFault(
            RowFault.Code.BAD_VALUE,
            code,
            "the variants of " + group + " differ by it, so this one needs a value.");
      }
    }
    // Kin sees to a variant that is linked already.
    if (!linked(parent, stored)) {
      siblings.stream()
          .filter(other -> alike(after, other, axes))
          .map(other -> RowFault.quote(other.sku()))
          .findFirst()
          .or(
              () ->
                  Optional.ofNullable(terms.twin())
                      .filter(twin -> terms.axes().all().containsAll(axes)))
          .ifPresent(
              twin -> {
                throw new RowFault(
                    RowFault.Code.BAD_VALUE,
                    axes.get(axes.size() - 1),
                    "the row has the same "
                        + String.join(" and ", axes)
                        + " as "
                        + twin
                        + ". Each variant of "
                        + group
                        + " needs values of its own.");
              });
    }
  }

  public static boolean linked(StoredProduct parent, StoredProduct variant) {
    return variant.exists() && parent.variation().variants().contains(variant.id());
  }

  /**
   * What a group surely differs by. A lone new variant shows no difference, and goes by its colour
   * and size.
   */
  static List<String> axes(Terms.Axes given, Collection<String> held) {
    List<String> sure = Stream.concat(held.stream(), given.sure().stream()).distinct().toList();
    return sure.isEmpty()
        ? given.possible().stream().filter(Terms.Axes.USUAL::contains).toList()
        : sure;
  }

  private boolean alike(StoredProduct own, StoredProduct other, List<String> axes) {
    return axes.stream().allMatch(code -> own.value(code).equals(other.value(code)))
        && terms.axes().possible().stream()
            .noneMatch(
                code ->
                    !own.value(code).isEmpty()
                        && !own.value(code).equals(other.value(code))
                        && siblings.stream().noneMatch(one -> one.value(code).isEmpty()));
  }
}
