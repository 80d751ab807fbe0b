package dev.sluice.parser;

import dev.sluice.parser.rows.Completion;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Credits;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.Parsed;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers rows into batches, and sends each to the least busy converter. */
final class RowSender extends Gathering {
  static final int BATCH_ROWS = 1000;
  static final long BATCH_BYTES = 512 * 1024;
  private static final int BATCHES_AHEAD = 4;

  private final Bus bus;
  private final StagingJob job;

  private final Credits credits;

  private List<SourceRow> batch = new ArrayList<>();
  private long batchBytes;
  private int sent;
  private final Extensions<ImportType> types;
  private @Nullable Completion completion;
  private int originAt;
  private String origin = "";

  RowSender(Bus bus, StagingJob job, Extensions<ImportType> types) {
    super(job.request(), types);
    this.bus = bus;
    this.job = job;
    this.types = types;
    ImportRequest request = job.request();
    // Rows that are applied as they come must reach the ledger in order.
    this.credits =
        new Credits(
            request.options().applyWhileStaging() ? 1 : BATCHES_AHEAD, BATCHES_AHEAD * BATCH_BYTES);
  }

  @Override
  public void row(SourceRow row) {
    if (row.blank()) {
      return;
    }
    if (completion == null) {
      originAt = columns().stream().map(Names::column).toList().indexOf(FailedRows.ORIGIN);
      askIfReturned(row);
      askIfRecognised();
      completion = new Completion(job.request(), types, columns());
    }
    requireOneOrigin(row);
    SourceRow completed = completion.of(row);
    batch.add(completed);
    batchBytes += completed.size();
    if (batch.size() >= BATCH_ROWS || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Returns once every row is in the ledger. */
  Parsed finish(boolean archive) {

    // A header without rows goes on too, to be checked.
    if (!batch.isEmpty() || sent == 0) {
      flush();
    }
    credits.drain();
    return new Parsed(sent, archive, warnings());
  }

  private void askIfReturned(SourceRow first) {
    if (columns().stream().map(Names::column).anyMatch(FailedRows::added)
        && bus.call(
            job.ref().gateway(),
            Channels.RETURNED,
            new RowBatch(job, columns(), 1, List.of(first)))) {
      throw new HandedBack(
          "The source holds the failed rows of an earlier import, and takes its settings.");
    }
  }

  private void askIfRecognised() {
    ImportRequest request = job.request();
    if (request.options().type().equals(ImportOptions.GUESSED_TYPE)
        && !request.reshapes()
        && bus.call(
            job.ref().gateway(), Channels.RECOGNISE, new RowBatch(job, columns(), 1, List.of()))) {
      throw new HandedBack("The source is of a known kind, and takes its preset.");
    }
  }

  /** A source has one mapping and one set of rules. */
  private void requireOneOrigin(SourceRow row) {
    String named =
        originAt < 0 || originAt >= row.cells().size() || row.fault() != null
            ? ""
            : row.cells().get(originAt).strip();
    if (origin.isEmpty()) {
      origin = named;
    } else if (!named.isEmpty() && !named.equals(origin)) {
      throw new ImportFault(
          "Line "
              + row.line()
              + " is a failed row of another import than the rows above, which may have had other rules. Import each file of failed rows by itself.");
    }
  }

  private void flush() {
    RowBatch rows = new RowBatch(job, columns(), sent + 1, batch);
    credits.send(batchBytes, () -> convert(rows));
    bus.presence().countBatch();
    sent += batch.size();
    batch = new ArrayList<>();
    batchBytes = 0;
  }

  /** The ledger takes a batch only once, so another converter can repeat one whose node died. */
  private void convert(RowBatch rows) {
    String node = bus.leastBusy(Role.CONVERTER);
    try {
      bus.call(node, Channels.CONVERT, rows);
    } catch (HandedBack e) {
      if (bus.directory().taking(Role.CONVERTER).stream()
          .anyMatch(other -> other.id().equals(node))) {
        throw e;
      }
      convert(rows);
    }
  }
}
