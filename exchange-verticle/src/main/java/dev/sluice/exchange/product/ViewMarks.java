package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;
import org.jspecify.annotations.Nullable;

/**
 * The API shows a store view's own value and an inherited one alike. Where the two are equal, only
 * a mark in the ledger proves that the view was written.
 */
final class ViewMarks {
  private ViewMarks() {}

  static String inherited(Draft draft, Attribute attribute) {
    return attribute.canonical(
        requireNonNullElse(draft.scope.product.stored, Draft.NOTHING).value(attribute.code()));
  }

  /** Takes a value that the view already shows. An empty one asks for the default. */
  static boolean proven(Draft draft, StoreSchema.View view, Attribute attribute, String value) {
    return (!value.isEmpty() && !value.equals(inherited(draft, attribute)))
        || marked(draft.scope.product, draft.stored, view, attribute.code(), value);
  }

  static boolean marked(
      Product product, StoredProduct inView, StoreSchema.View view, String code, String value) {
    return proof(inView, value).equals(product.marks.get(name(view.code(), code)));
  }

  /** The value that a scope holds itself. Empty if a store view seems to follow the default. */
  static String own(Draft draft, StoreSchema.@Nullable View view, Attribute attribute) {
    String held = attribute.canonical(draft.stored.value(attribute.code()));
    return view == null || proven(draft, view, attribute, held) ? held : "";
  }

  static void note(Draft draft, StoreSchema.View view, Attribute attribute, String value) {
    draft.afterwards.add(
        () -> draft.marks().put(name(view.code(), attribute.code()), proof(draft.stored, value)));
  }

  /** For a save that did not take. */
  static void forget(Scope scope, Draft sent) {
    String view = sent.wanted.view();
    if (view != null) {
      sent.wanted.values().keySet().forEach(code -> scope.product.marks.remove(name(view, code)));
    }
  }

  private static String name(String view, String code) {
    return "view " + view + " " + code;
  }

  /** With the id, since a product that was made anew has no values in its views. */
  private static String proof(StoredProduct product, String value) {
    return product.id() + " " + Digests.of(value.getBytes(UTF_8)).substring(0, 16);
  }
}
