package dev.sluice.exchange.attribute;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.run.Job;
import dev.sluice.exchange.run.Tries;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One write for all of an attribute's rows, in which each change is the work of one row. So a
 * change that the store does not keep fails that row alone.
 */
final class Step implements Job<Boolean, CallWay.Write> {
  /** A change, and the row whose work it is. */
  record Owned(Rows.Row<AttributeItem> row, Change change) {}

  /** With no changes, nothing is sent. */
  record Planned(List<Owned> changes, String way, Runnable send) {}

  private final Rows<AttributeItem> rows;
  private final Supplier<Planned> compare;
  private final Map<String, Rows.Row<AttributeItem>> owners = new HashMap<>();
  private String way = "";

  Step(Rows<AttributeItem> rows, Supplier<Planned> compare) {
    this.rows = rows;
    this.compare = compare;
  }

  void run(boolean preview, Runnable reread) {
    CallJob.reconcile(this, reread, preview);
  }

  @Override
  public Optional<CallWay.Write> compare() {
    Planned planned = compare.get();
    way = planned.way();
    planned.changes().forEach(owned -> owners.put(owned.change().id(), owned.row()));
    return CallWay.Write.of(planned.changes().stream().map(Owned::change).toList(), planned.send());
  }

  @Override
  public void intend(CallWay.Write plan) {
    plan.changes().forEach(change -> rows.intend(owner(change), change));
  }

  @Override
  public void nowHolds(Boolean read, CallWay.Write sent, Answer<Boolean> answer) {}

  @Override
  public void landed(String plainCalls, Tries tries) {
    rows.took(way);
  }

  @Override
  public void missed(List<Change> changes) {
    changes.forEach(change -> rows.missed(owner(change), change));
  }

  @Override
  public void fail(List<Change> changes, RowFault fault) {
    changes.forEach(change -> rows.fail(owner(change), fault));
  }

  @Override
  public void postpone() {
    rows.postpone(true);
  }

  private Rows.Row<AttributeItem> owner(Change change) {
    return Objects.requireNonNull(owners.get(change.id()));
  }
}
