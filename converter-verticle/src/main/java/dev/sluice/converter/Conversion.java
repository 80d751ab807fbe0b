package dev.sluice.converter;

import static java.util.stream.Collectors.joining;

import dev.sluice.converter.product.GroupReader;
import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The conversion of one source, batch by batch, into rows for the ledger. */
final class Conversion {
  private static final int LONGEST_KEY = 255;

  private record Setup(Plan plan, Secrets secrets, Set<String> warnings) {}

  private final StagingJob job;
  private final Means means;
  private @Nullable Setup setup;

  Conversion(StagingJob job, Means means) {
    this.job = job;
    this.means = means;
  }

  ItemBatch convert(RowBatch batch) {
    Setup known = setUp(batch.header());
    Plan plan = known.plan();
    Readings readings = new Readings(job.request().format(), job.conventions());
    known.warnings().forEach(readings::warn);
    List<StagedRow> rows =
        plan.convert(batch.rows(), readings).stream()
            .map(row -> staged(row, plan, known.secrets()))
            .toList();
    return new ItemBatch(
        job.ref(),
        job.attempt(),
        plan.type().name(),
        plan.reader().light(),
        batch.header(),
        batch.first(),
        rows,
        readings.evidence(),
        readings.warnings(),
        readings.unplaced());
  }

  private static StagedRow staged(Plan.Converted converted, Plan plan, Secrets secrets) {
    SourceRow source = converted.source();
    WorkingRow row = converted.row();
    RowFault fault = row.fault().orElse(null);
    String given = plan.reader().key(row);
    String key = StringUtils.left(fault == null ? given : secrets.hiddenIn(given), LONGEST_KEY);
    Object item =
        converted.item() instanceof GroupReader.Member member ? member.item() : converted.item();
    String parent =
        plan.reader() instanceof GroupReader groups && (item != null || fault != null)
            ? groups.parent(row)
            : "";
    Optional<GroupShare> share =
        converted.item() instanceof GroupReader.Member member
            ? Optional.of(member.share())
            : fault != null && plan.reader() instanceof GroupReader groups
                ? groups.salvage(row)
                : Optional.empty();
    return new StagedRow(
        source.line(),
        key.isEmpty()
            ? StringUtils.left(plan.matching().map(by -> by.value(row)).orElse(""), LONGEST_KEY)
            : key,
        plan.reader().unit(key),
        Wire.toJson(source.cells()),
        source.exact().isEmpty()
            ? null
            : source.exact().stream().map(String::valueOf).collect(joining(",")),
        item == null ? null : Wire.toJson(item),
        fault != null ? RowStatus.FAILED : item == null ? RowStatus.SKIPPED : RowStatus.PENDING,
        fault == null ? null : fault.code(),
        fault == null ? row.skipped() : secrets.hiddenIn(fault.at(source.line())),
        parent.isEmpty() ? null : Names.key(StringUtils.left(parent, LONGEST_KEY)),
        share.map(Wire::toJson).orElse(null));
  }

  private synchronized Setup setUp(List<String> header) {
    if (setup == null) {
      Set<String> warnings = new LinkedHashSet<>();
      Pipeline pipeline = means.pipeline(header, job.request());
      ImportType type = Plan.typeOf(pipeline, job.request().options(), means.types());
      setup =
          new Setup(
              Plan.of(job, header, pipeline, type, means, warnings::add),
              Secrets.of(header, job.request()),
              warnings);
    }
    return setup;
  }
}
