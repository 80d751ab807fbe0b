package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.pricing.Prices;
import dev.sluice.exchange.stock.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The difference between what a scope's rows want and what the store holds, and the writes that
 * close it.
 */
final class Draft {
  static final StoredProduct NOTHING = StoredProduct.listed(Map.of());

  final Scope scope;
  final ProductItem wanted;
  final StoredProduct stored;

  /** Whether the lists that the rows name become exactly theirs. */
  final boolean replace;

  /** Whether this reads back a save. What the store works out for itself is then no difference. */
  final boolean verifying;

  final String type;

  final ObjectNode body = Wire.object();

  /** Changes that need a save. */
  final List<Change> saved = new ArrayList<>();

  /** Changes that the list routes can carry. A save carries them too, if there is one. */
  final List<Change> listed = new ArrayList<>();

  final List<Prices.Price> prices = new ArrayList<>();
  @Nullable Level level;

  /** Whether that level is to be removed. */
  boolean unstocks;

  /** Put files into a copy of the body as it is sent, so that a batch never holds them all. */
  final List<Consumer<ObjectNode>> attachments = new ArrayList<>();

  /** Run once the writes have been made, and a save has been read back. */
  final List<Runnable> afterwards = new ArrayList<>();

  /** Whether some value was ignored, because the store works it out. */
  boolean ignored;

  boolean compared;
  boolean byEngine;

  Draft(Scope scope, ProductItem wanted, boolean replace, boolean verifying) {
    this.scope = scope;
    this.wanted = wanted;
    this.stored = requireNonNullElse(scope.stored, NOTHING);
    this.replace = replace;
    this.verifying = verifying;
    this.type =
        wanted.type() != null ? wanted.type() : isNew() ? impliedType(wanted) : stored.type();
  }

  static String impliedType(ProductItem item) {
    return Map.of(
            ProductList.VARIANTS,
            "configurable",
            ProductList.ASSOCIATED,
            "grouped",
            ProductList.BUNDLE,
            "bundle",
            ProductList.DOWNLOADS,
            "downloadable")
        .entrySet()
        .stream()
        .filter(entry -> !item.lists().getOrDefault(entry.getKey(), List.of()).isEmpty())
        .map(Map.Entry::getValue)
        .sorted()
        .findFirst()
        .orElse("simple");
  }

  boolean isNew() {
    return scope.stored == null;
  }

  String sku() {
    return scope.product.sku();
  }

  Map<String, String> marks() {
    return scope.product.marks;
  }

  ObjectNode extensions() {
    return body.withObjectProperty("extension_attributes");
  }

  /** The value that an attribute will have. */
  String value(String code) {
    return wanted.values().getOrDefault(code, stored.value(code));
  }

  /** Notes a change that needs a save, if the two differ. Returns whether they do. */
  boolean change(String column, String from, String to, Supplier<Trace> trace) {
    return !from.equals(to) && saved.add(Change.of(column, from, to).traced(trace.get()));
  }

  /** The same, where the words tell the states apart, and {@code undo} fills in the way back. */
  boolean change(String column, String from, String to, UnaryOperator<UndoItem> undo) {
    return change(column, from, to, () -> undo.apply(undo()).trace(column, from, to));
  }

  UndoItem undo() {
    return new UndoItem(sku(), wanted.view());
  }

  List<Change> changes() {
    return Stream.concat(saved.stream(), listed.stream()).toList();
  }

  /** Whether a list loses what the rows do not name: under replace, or when they clear it. */
  boolean replaces(List<?> given) {
    return replace || given.isEmpty();
  }

  void requireType(String column, String... types) {
    if (!Arrays.asList(types).contains(type)) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          column,
          "only a "
              + types[0]
              + " product can have this, and "
              + RowFault.quote(sku())
              + " is "
              + type
              + ".");
    }
  }
}
