package dev.sluice.exchange.rename;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Reading;
import dev.sluice.exchange.run.Reconciler;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.SkuHolders;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.RenameWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.KeptValue;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives a batch's products their new SKUs, or in a check notes that it would. */
final class RenameStep implements Reading<SkuHolders, RenameJob> {
  private final Batch batch;
  private final StoreSession store;
  private final Outcomes outcomes;

  RenameStep(Batch batch, StoreSession store, Outcomes outcomes) {
    this.batch = batch;
    this.store = store;
    this.outcomes = outcomes;
  }

  /** Takes units that rename. Those that go on keep their rows open. */
  void run(List<Rows<ProductItem>> units) {
    if (units.isEmpty()) {
      return;
    }
    RenameWay way = RenameWay.of(store, outcomes::warn);
    List<RenameJob> jobs = units.stream().map(rows -> new RenameJob(rows, way)).toList();
    Iterator<SkuHolders> states = read(jobs).iterator();
    jobs.forEach(job -> job.admit(states.next(), batch.options().behaviour()));
    if (!batch.options().undoes()) {
      refuseTangles(jobs);
    }
    new Reconciler<>(this, List.of(way), batch.checkOnly()).run(jobs);
    if (!batch.checkOnly()) {
      moveMarks(jobs.stream().filter(RenameJob::finish).toList());
    }
  }

  @Override
  public List<SkuHolders> read(List<RenameJob> jobs) {
    Map<String, StoredProduct> found =
        ProductReader.of(store)
            .read(
                Query.all(
                    jobs.stream().flatMap(job -> Stream.of(job.from(), job.to())).toList(),
                    Parts.IDENTITY));
    return jobs.stream().map(job -> SkuHolders.among(found, job.from(), job.to())).toList();
  }

  /** A swap or a chain would do something else each time that its file is imported. */
  private void refuseTangles(List<RenameJob> jobs) {
    Set<String> targets = jobs.stream().map(job -> Names.key(job.to())).collect(toSet());
    Map<String, Integer> leaving = new HashMap<>();
    Map<String, Integer> arriving = new HashMap<>();
    // Once another batch has written, the store itself shows that a SKU is taken.
    for (Renames.Row row : store.renames(targets, batch.checkOnly() ? targets : Set.of())) {
      String target = Renames.otherUnits(row.item()).get(0);
      if (!target.equals(row.unit())) {
        leaving.putIfAbsent(row.unit(), row.line());
      }
      if (!row.dropped()) {
        arriving.putIfAbsent(target, row.line());
      }
    }
    for (RenameJob job : jobs) {
      String target = Names.key(job.to());
      if (leaving.containsKey(target)) {
        job.refuse(
            "is itself renamed on line "
                + leaving.get(target)
                + ". One file cannot swap SKUs or pass one on: free it in one import, and give it out in the next.");
      } else if (!job.rows().open().isEmpty()
          && arriving.merge(target, job.line(), Math::min) < job.line()) {
        job.refuse(
            "is given to another product on line "
                + arriving.get(target)
                + ". Give each a SKU of its own.");
      }
    }
  }

  /**
   * What the ledger knows of a product follows it. A kept value is listed anew by the next import.
   */
  private void moveMarks(List<RenameJob> jobs) {
    Map<String, Map<String, String>> all =
        store.marks(jobs.stream().map(job -> Names.key(job.from())).collect(toSet()));
    for (RenameJob job : jobs) {
      String key = Names.key(job.from());
      Map<String, String> marks = all.getOrDefault(key, Map.of());
      Map<String, String> moved = new HashMap<>(marks);
      KeptValue.among(marks)
          .forEach(kept -> moved.remove(KeptValue.mark(kept.view(), kept.field())));
      outcomes.mark(new Unit(key, List.of(), false, true, marks), Map.of());
      outcomes.mark(new Unit(Names.key(job.to()), List.of(), false, true, Map.of()), moved);
    }
  }
}
