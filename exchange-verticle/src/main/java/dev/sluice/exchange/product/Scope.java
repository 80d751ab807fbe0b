package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.rows.Attempts;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.stock.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductItem;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a product's rows say of it in one scope: the defaults, or a store view. */
final class Scope {
  final Product product;
  final Attempts attempts = new Attempts();
  private final UnaryOperator<ProductItem> part;
  private final Predicate<ProductItem> concerns;
  private int openBefore = -1;
  private List<Rows.Row<ProductItem>> rows = List.of();
  private @Nullable ProductItem wanted;

  /** As last read in this scope. */
  @Nullable StoredProduct stored;

  JsonNode stockItem = MissingNode.getInstance();
  @Nullable Level level;

  /** The last save, and the store's word on it. */
  @Nullable Draft sent;

  StoreSession.SaveResult result = new StoreSession.SaveResult(false, null);

  /** Whether the queue's consumer has dropped some of its values. */
  boolean avoidQueue;

  /**
   * Whether it may be a product that was deleted. A consumer remembers those, and refuses to make
   * them again with options, links or downloads.
   */
  boolean plainCall;

  boolean triedEngine;

  Scope(Product product, UnaryOperator<ProductItem> part, Predicate<ProductItem> concerns) {
    this.product = product;
    this.part = part;
    this.concerns = concerns;
  }

  List<Rows.Row<ProductItem>> rows() {
    List<Rows.Row<ProductItem>> open = product.rows.open();
    if (open.size() != openBefore) {
      openBefore = open.size();
      rows = open.stream().filter(row -> concerns.test(row.item())).toList();
      wanted =
          rows.stream().map(row -> part.apply(row.item())).reduce(ProductItems::merge).orElse(null);
    }
    return rows;
  }

  /** Empty once every row has ended. */
  Optional<ProductItem> wanted() {
    return rows().isEmpty() ? Optional.empty() : Optional.ofNullable(wanted);
  }

  /** Whether only the list routes were read. */
  boolean listed() {
    return stored != null && stored.id() == 0;
  }

  void intend(List<Change> changes) {
    if (changes.isEmpty()) {
      return;
    }
    for (Rows.Row<ProductItem> row : rows()) {
      ProductItem item = part.apply(row.item());
      for (Change change : changes) {
        if (stored == null
            || rows.size() == 1
            || ProductItems.names(item, change.field())
            || owners(List.of(change.field())).isEmpty()) {
          product.rows.intend(row, recorded(change));
        }
      }
    }
  }

  /** Takes the changes that the store turned out not to hold. */
  void missed(List<Change> changes) {
    rows().forEach(row -> changes.forEach(change -> product.rows.missed(row, recorded(change))));
  }

  /** A new product's values need no way back, since it is deleted whole. */
  private Change recorded(Change change) {
    return (product.created && !change.field().equals("sku")
            ? change.traced(Trace.loose())
            : change)
        .in(wanted == null ? null : wanted.view());
  }

  /** Fails the last row that gives the fault's column, or every row if none does. */
  void fail(RowFault fault) {
    List<Rows.Row<ProductItem>> owners = owners(List.of(fault.column()));
    boolean shared = fault.column().equals("sku") || owners.isEmpty();
    (shared ? rows() : owners.subList(owners.size() - 1, owners.size()))
        .forEach(row -> product.rows.fail(row, fault));
  }

  /** Fails every row that has a share in the columns. */
  void failAll(List<String> columns, RowFault fault) {
    List<Rows.Row<ProductItem>> owners = owners(columns);
    (owners.isEmpty() ? rows() : owners).forEach(row -> product.rows.fail(row, fault));
  }

  private List<Rows.Row<ProductItem>> owners(List<String> columns) {
    return rows().stream()
        .filter(
            row ->
                columns.stream()
                    .anyMatch(column -> ProductItems.names(part.apply(row.item()), column)))
        .toList();
  }
}
