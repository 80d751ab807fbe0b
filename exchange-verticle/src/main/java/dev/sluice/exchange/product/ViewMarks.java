package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;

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
        || proof(draft, value).equals(draft.marks().get(name(view.code(), attribute.code())));
  }

  static void note(Draft draft, StoreSchema.View view, Attribute attribute, String value) {
    draft.afterwards.add(
        () -> draft.marks().put(name(view.code(), attribute.code()), proof(draft, value)));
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
  private static String proof(Draft draft, String value) {
    return draft.stored.id() + " " + Digests.of(value.getBytes(UTF_8)).substring(0, 16);
  }
}
