package dev.sluice.parser;

import dev.sluice.parser.rows.Completion;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.staging.ColumnValues;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.ValueCounts;
import dev.sluice.shared.staging.ValuesWanted;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has converters count one column's values, batch by batch, and adds their counts up. */
final class ValueSurvey extends Gathering {
  private final Bus bus;
  private final ValuesWanted wanted;
  private final Extensions<ImportType> types;
  private final ValueCounts.Counter counter = new ValueCounts.Counter();
  private final List<SourceRow> batch = new ArrayList<>();
  private long batchBytes;
  private @Nullable Completion completion;

  ValueSurvey(Bus bus, ValuesWanted wanted, Extensions<ImportType> types) {
    super(wanted.job().request(), types);
    this.bus = bus;
    this.wanted = wanted;
    this.types = types;
  }

  @Override
  public void row(SourceRow row) {
    if (row.blank()) {
      return;
    }
    if (completion == null) {
      completion = new Completion(wanted.job().request(), types, columns());
    }
    SourceRow completed = completion.of(row);
    batch.add(completed);
    batchBytes += completed.size();
    if (batch.size() >= RowSender.BATCH_ROWS || batchBytes >= RowSender.BATCH_BYTES) {
      count();
    }
  }

  /** Call once the source is read. */
  ColumnValues finish() {
    count();
    return bus.call(
        bus.leastBusy(Role.CONVERTER),
        Channels.MATCH_VALUES,
        new ValuesWanted.Counted(wanted, columns(), counter.counts()));
  }

  private void count() {
    counter.add(
        bus.call(
            bus.leastBusy(Role.CONVERTER),
            Channels.COUNT_VALUES,
            new ValuesWanted.Rows(wanted, columns(), batch)));
    batch.clear();
    batchBytes = 0;
  }
}
