package dev.sluice.exchange.compare;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import java.util.List;
import java.util.Map;

/**
 * A configurable that a product is a variant of. The store lets a variant take the values of
 * another, or lose one, and the shop then cannot sell it.
 *
 * @param codes the attributes that its variants differ by
 * @param own the variant itself, with its values of all those
 */
public record Kin(String parent, List<String> codes, StoredProduct own, List<Sibling> siblings) {
  /**
   * Another variant.
   *
   * @param after as the import's rows will leave it
   * @param yields whether its row comes later, so that it is the one to fail if both take the same
   *     new values
   */
  public record Sibling(StoredProduct now, StoredProduct after, boolean yields) {}

  /** Whether the rows give another value of an attribute that variants could differ by. */
  public static boolean mayMatter(Comparison product) {
    return product.view() == null
        && !product.isNew()
        && !product.stored().composite()
        && product.wanted().values().entrySet().stream()
            .anyMatch(
                given -> {
                  Attribute attribute = product.catalog().attributes().get(given.getKey());
                  return attribute != null
                      && attribute.userDefined()
                      && attribute.varies()
                      && !product.held(given.getKey()).isEmpty()
                      && !given.getValue().equals(product.held(given.getKey()));
                });
  }

  /** Gives the findings back, or fails the row. */
  static Findings checked(Comparison product, Findings found, Surroundings known) {
    for (Kin kin : known.kin().getOrDefault(product.stored().id(), List.of())) {
      Map<String, ValueEdit> edits =
          found.edits().stream()
              .filter(ValueEdit.class::isInstance)
              .map(ValueEdit.class::cast)
              .filter(edit -> kin.codes.contains(edit.code()))
              .collect(toMap(ValueEdit::code, edit -> edit));
      if (!edits.isEmpty()) {
        kin.check(edits);
      }
    }
    return found;
  }

  private void check(Map<String, ValueEdit> edits) {
    for (ValueEdit edit : edits.values()) {
      if (edit.after().isEmpty()) {
        throw new RowFault(
            RowFault.Code.BAD_VALUE,
            edit.code(),
            "the variants of "
                + RowFault.quote(parent)
                + " differ by it, so this one needs a value. To clear it, take the variant out of that product first.");
      }
    }
    List<String> wanted =
        codes.stream()
            .map(code -> edits.containsKey(code) ? edits.get(code).after() : own.value(code))
            .toList();
    for (Sibling sibling : siblings) {
      if (wanted.equals(valuesOf(sibling.after()))
          && (!sibling.yields() || wanted.equals(valuesOf(sibling.now())))) {
        ValueEdit edit = edits.values().iterator().next();
        throw RowFault.value(
            edit.code(),
            edit.to(),
            "would give this variant the same "
                + String.join(" and ", codes)
                + " as "
                + RowFault.quote(sibling.now().sku())
                + ". Each variant of "
                + RowFault.quote(parent)
                + " needs values of its own.");
      }
    }
  }

  private List<String> valuesOf(StoredProduct variant) {
    return codes.stream().map(variant::value).toList();
  }
}
