package dev.sluice.gateway.running;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.request.Presets;
import dev.sluice.shared.applying.KeptImage;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.staging.ImportRef;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Answers what the workers ask of a gateway, since only it touches the ledger. */
final class WorkerDesk {
  private static final String LATE_WRITE =
      "A node that had been given up on came back with a write that it had begun. If that reached the store after a newer one, an older value may stand. Import the latest data again to be sure.";

  private final Bus bus;
  private final Ledger ledger;
  private final Scheduler scheduler;
  private final Presets presets;
  private final PermitQueue permits;

  /**
   * A store's name may come to mean another shop, and an import may have added attributes or
   * options.
   */
  private record Described(SchemaWanted wanted, List<String> addresses, long endedRuns) {}

  private final Cache<Described, String> described =
      Caffeine.newBuilder().maximumSize(32).expireAfterWrite(Duration.ofSeconds(30)).build();

  WorkerDesk(Bus bus, Ledger ledger, Scheduler scheduler, Presets presets) {
    this.presets = presets;
    this.bus = bus;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.permits = new PermitQueue(ledger.permits());
  }

  void serve() {
    bus.serve(
        Channels.SCHEMA,
        wanted ->
            wanted.ref().id() == 0
                ? describe(wanted)
                : scheduler.run(wanted.ref()).store.part(wanted.part()));
    bus.serve(
        Channels.MATCH,
        wanted ->
            wanted.ref().id() == 0
                ? bus.call(exchangeFor(wanted.ref()), Channels.FIND, wanted)
                : scheduler.run(wanted.ref()).store.match(wanted));
    bus.serve(
        Channels.TABLE,
        wanted ->
            wanted.ref().id() == 0
                ? new LookupTables(bus, ledger.sources()).read(wanted.ref(), wanted.table())
                : scheduler.run(wanted.ref()).table(wanted.table()));
    bus.serve(
        Channels.RECOGNISE,
        rows -> new Recognition(scheduler.run(rows.job().ref()), presets).of(rows.header()));
    bus.serve(
        Channels.PERMIT, wanted -> permits.take(scheduler.run(wanted.ticket().ref()), wanted));
    bus.serve(
        Channels.RETURNED,
        rows ->
            new ReturnedRows(scheduler.run(rows.job().ref()))
                .adopt(rows.header(), rows.rows().get(0).cells()));
    bus.serve(Channels.SIBLINGS, ledger.rows()::siblings);
    bus.serve(Renames.CHANNEL, ledger.renames()::find);
    accept(
        Channels.STAGE,
        batch -> {
          ImportRun run = scheduler.run(batch.ref());
          run.checkAlive();
          run.staging.add(batch);
        });
    accept(
        Channels.KEEP,
        image ->
            ledger
                .uploads()
                .keep(
                    KeptImage.folder(image.importId()) + image.file(),
                    image.bytes(),
                    Owner.ofStore(ledger.imports().request(image.importId()).options().store())));
    accept(Channels.INTEND, ledger.batches()::intend);
    accept(
        Channels.RELEASE,
        returned -> {
          if (!permits.release(returned) && returned.wrote()) {
            ledger.imports().warn(returned.ref().id(), List.of(LATE_WRITE));
          }
        });
    accept(
        Channels.NOTICE,
        notice -> {
          if (notice.lasting()) {
            ledger.imports().warn(notice.importId(), List.of(notice.text()));
          } else {
            ledger.imports().waiting(notice.importId(), notice.text());
          }
        });
  }

  /** For samples, which are taken anew at each change that a user makes. */
  private String describe(SchemaWanted wanted) {
    return requireNonNull(
        described.get(
            new Described(
                wanted, bus.directory().addressesOf(wanted.ref().store()), scheduler.endedRuns()),
            absent -> bus.call(exchangeFor(wanted.ref()), Channels.DESCRIBE, wanted)));
  }

  private String exchangeFor(ImportRef ref) {
    return bus.directory()
        .reaching(ref.store())
        .orElseThrow(
            () ->
                new ImportFault(
                    "No node with the role exchange has settings for the store \""
                        + ref.store()
                        + "\"."));
  }

  private <Q> void accept(Channel<Q, Boolean> channel, Consumer<Q> handler) {
    bus.serve(
        channel,
        question -> {
          handler.accept(question);
          return true;
        });
  }
}
