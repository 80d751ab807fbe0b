package dev.sluice.exchange.rename;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.edits.RenamePlan;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Job;
import dev.sluice.exchange.run.Tries;
import dev.sluice.exchange.state.SkuHolders;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.RenameWay;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.Behaviour;
import java.util.List;
import java.util.Optional;

/** The rename that one product's rows ask for. If it fails, all of them do. */
final class RenameJob implements Job<SkuHolders, RenamePlan> {
  private final Rows<ProductItem> rows;
  private final Rows.Row<ProductItem> asking;
  private final RenameWay way;
  private SkuHolders holders = new SkuHolders(StoredProduct.ABSENT, StoredProduct.ABSENT);
  private boolean sent;
  private boolean taken;

  /** Takes rows of which one renames. */
  RenameJob(Rows<ProductItem> rows, RenameWay way) {
    this.rows = rows;
    this.asking =
        rows.open().stream().filter(row -> row.item().renames()).findFirst().orElseThrow();
    this.way = way;
  }

  static String target(ProductItem item) {
    return requireNonNull(item.rename()).to();
  }

  Rows<ProductItem> rows() {
    return rows;
  }

  int line() {
    return asking.member().line();
  }

  String from() {
    return asking.item().sku();
  }

  String to() {
    return target(asking.item());
  }

  StoredProduct product() {
    return holders.product();
  }

  /** Takes the products as they were first read. */
  void admit(SkuHolders first, Behaviour behaviour) {
    holders = first;
    behaviour.skips(rows.unit(), product().exists()).ifPresent(rows::skip);
    rows.open().stream()
        .filter(row -> row.item().renames() && !target(row.item()).equals(to()))
        .findFirst()
        .ifPresent(
            other ->
                refuse(
                    "is not the only new SKU of this product: line "
                        + other.member().line()
                        + " gives it "
                        + RowFault.quote(target(other.item()))
                        + ". Give it one."));
    if (first.ofOld().exists() && !first.ofOld().sku().equals(to())) {
      rows.refuseLookalikes(first.ofOld().sku(), item -> from());
    }
  }

  void refuse(String problem) {
    rows.fail(
        new RowFault(
            RowFault.Code.CONFLICT, ProductColumns.NEW_SKU, RowFault.quote(to()) + " " + problem));
  }

  @Override
  public Optional<RenamePlan> compare() {
    if (!product().exists()) {
      rows.fail(
          new RowFault(
              RowFault.Code.NOT_FOUND,
              "sku",
              "neither "
                  + RowFault.quote(from())
                  + " nor "
                  + RowFault.quote(to())
                  + " is a product in the store. Check the SKU. To create a product, leave "
                  + ProductColumns.NEW_SKU
                  + " blank."));
    } else if (holders.differ()) {
      refuse(
          "is the SKU of another product. Rename or delete that one first, or choose another SKU.");
    }
    if (rows.open().isEmpty() || !holders.ofOld().exists() || holders.ofOld().sku().equals(to())) {
      return Optional.empty();
    }
    RenamePlan plan = new RenamePlan(holders.ofOld(), to());
    try {
      way.check(plan);
      return Optional.of(plan);
    } catch (RowFault fault) {
      rows.fail(fault);
      return Optional.empty();
    }
  }

  /**
   * Ends what an earlier try may have left undone. Returns whether this import has renamed the
   * product to another unit.
   */
  boolean finish() {
    if (rows.open().isEmpty() || holders.ofOld().exists() || !(sent || rows.unit().begun())) {
      return false;
    }
    try {
      if (!taken) {
        way.finish(from(), product());
      }
    } catch (Refusal refusal) {
      rows.fail(
          new RowFault(
              RowFault.Code.REFUSED,
              ProductColumns.NEW_SKU,
              "the product has its new SKU, but its stock could not be moved there: "
                  + refusal.reason()
                  + " Retry the row."));
    }
    return true;
  }

  @Override
  public void intend(RenamePlan plan) {
    rows.intend(asking, plan.changes());
  }

  @Override
  public void nowHolds(SkuHolders state, RenamePlan plan, Answer<SkuHolders> answer) {
    holders = state;
    sent = true;
    taken = answer instanceof Answer.Taken;
  }

  @Override
  public void landed(String name, Tries tries) {
    rows.took(name);
  }

  @Override
  public void missed(List<Change> changes) {
    changes.forEach(change -> rows.missed(asking, change));
  }

  @Override
  public void fail(List<Change> changes, RowFault fault) {
    rows.fail(fault);
  }

  @Override
  public void postpone() {
    rows.postpone(sent);
  }
}
