package dev.sluice.gateway.running;

import dev.sluice.gateway.fixes.Mend;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Passes;
import dev.sluice.gateway.ledger.Retries;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.StagingJob;

/** Has a converter read some of the rows that were sent again. */
record Reconversion(ImportRun run, Imports.Progress progress) {
  void convertSome() {
    if (run.bus.directory().taking(Role.CONVERTER).isEmpty()) {
      run.awaitRole(Role.CONVERTER);
      return;
    }
    Retries.Waiting waiting = run.ledger.retries().waiting(run.ref());
    ImportRequest request = run.request();
    ImportOptions options = request.options().withType(progress.type());
    StagingJob job =
        new StagingJob(
            run.ref(), 0, Mend.onto(request.with(options), waiting.mends()), waiting.conventions());
    ItemBatch items =
        run.bus.call(
            run.bus.leastBusy(Role.CONVERTER),
            Channels.RECONVERT,
            new RowBatch(job, waiting.header(), 0, waiting.rows()));
    run.ledger
        .retries()
        .converted(
            waiting.ids(), items, Passes.first(options), options.behaviour() == Behaviour.REPLACE);
  }
}
