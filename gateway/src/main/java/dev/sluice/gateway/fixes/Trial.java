package dev.sluice.gateway.fixes;

import dev.sluice.gateway.ledger.Retries;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.StagingJob;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has a converter read one failed row with a mend, and changes nothing. */
final class Trial {
  /** What a row comes to. */
  record Result(
      RowStatus status, @Nullable String message, @Nullable String item, @Nullable String share) {}

  private final Bus bus;
  private final ImportRequest request;
  private final Retries.Waiting row;

  /** What it comes to with no further mend. */
  final Result plain;

  Trial(Bus bus, ImportRequest request, Retries.Waiting row) {
    this.bus = bus;
    this.request = request;
    this.row = row;
    this.plain = convert(row.mends());
  }

  /** Empty if the mend does not fit the source, as when it names a column that is not there yet. */
  Optional<Result> with(Mend mend) {
    try {
      return Optional.of(
          convert(Stream.concat(row.mends().stream(), Stream.of(Wire.toJson(mend))).toList()));
    } catch (ImportFault unfit) {
      return Optional.empty();
    }
  }

  private Result convert(List<String> mends) {
    StagingJob job =
        new StagingJob(
            ImportRef.none(bus, request.options().store()),
            0,
            Mend.onto(request, mends),
            row.conventions());
    StagedRow staged =
        bus.call(
                bus.leastBusy(Role.CONVERTER),
                Channels.RECONVERT,
                new RowBatch(job, row.header(), 0, row.rows()))
            .rows()
            .get(0);
    return new Result(
        staged.status(),
        staged.message(),
        staged.item(),
        staged.item() == null ? null : staged.share());
  }
}
