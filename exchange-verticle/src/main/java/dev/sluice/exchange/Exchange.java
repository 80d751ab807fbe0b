package dev.sluice.exchange;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.client.StoreConnection;
import dev.sluice.exchange.doctor.Doctor;
import dev.sluice.exchange.export.Export;
import dev.sluice.exchange.images.MediaCache;
import dev.sluice.exchange.match.ProductFinder;
import dev.sluice.exchange.rehearsal.Conflicts;
import dev.sluice.exchange.rehearsal.Rewind;
import dev.sluice.exchange.sale.Explainer;
import dev.sluice.exchange.schema.SchemaReader;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import dev.sluice.shared.stores.Diagnosis;
import dev.sluice.shared.stores.Explanation;
import dev.sluice.shared.stores.ExportPage;
import dev.sluice.shared.stores.ExportWanted;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Hands each batch to the writer of its import type. */
final class Exchange {
  private final Bus bus;
  private final StoreConnections connections;
  private final Extensions<ItemWriter> writers;
  private final MediaCache media;
  private final Cache<ImportRef, Map<Class<?>, Object>> sharedByImport =
      Caffeine.newBuilder().maximumSize(64).expireAfterAccess(Duration.ofMinutes(5)).build();

  private final Cache<String, Export> exports =
      Caffeine.newBuilder().maximumSize(16).expireAfterAccess(Duration.ofMinutes(5)).build();

  private final Cache<ImportRef, ProductFinder> finders =
      Caffeine.newBuilder()
          .expireAfterAccess(Duration.ofMinutes(5))
          .scheduler(Scheduler.systemScheduler())
          .<ImportRef, ProductFinder>removalListener(
              (ref, finder, cause) -> Optional.ofNullable(finder).ifPresent(ProductFinder::close))
          .build();
  private final Path scratchDir;

  Exchange(NodeContext node, StoreConnections connections) {
    this.scratchDir = node.scratchDir();
    this.bus = node.bus();
    this.connections = connections;
    this.writers = node.extensions(ItemWriter.class);
    this.media = new MediaCache(bus, node.scratchDir());
  }

  String describe(SchemaWanted wanted) {
    Supplier<SchemaReader> fresh =
        () -> new SchemaReader(client(new Ticket(wanted.ref(), 0, 0))::call);
    // What belongs to no import has no end, and so keeps no reader.
    Object reader =
        wanted.ref().id() == 0
            ? fresh.get()
            : shared(wanted.ref()).computeIfAbsent(SchemaReader.class, first -> fresh.get());
    try {
      return Wire.toJson(((SchemaReader) reader).read(wanted.part()));
    } catch (Refusal refusal) {
      throw unreadable(refusal);
    }
  }

  Matches find(MatchWanted wanted) {
    StoreClient client = client(new Ticket(wanted.ref(), 0, 0));
    StoreReader store = new DirectSession(client, client.schema(), wanted.options().channel());
    try {
      if (wanted.ref().id() != 0) {
        return requireNonNull(finders.get(wanted.ref(), first -> new ProductFinder(scratchDir)))
            .find(wanted, store);
      }
      try (ProductFinder once = new ProductFinder(scratchDir)) {
        return once.find(wanted, store);
      }
    } catch (Refusal refusal) {
      throw unreadable(refusal);
    }
  }

  Diagnosis examine(StoreConnection store) {
    return new Doctor(StoreClient.direct(store, bus)).examine();
  }

  Explanation.Found explain(Explanation.Wanted wanted) {
    try {
      return new Explanation.Found(
          new Explainer(
                  new DirectSession(StoreClient.direct(connections.named(wanted.store()), bus)))
              .explain(wanted.sku())
              .orElse(null));
    } catch (Refusal refusal) {
      throw unreadable(refusal);
    }
  }

  ExportPage export(ExportWanted wanted) {
    StoreClient client = StoreClient.direct(connections.named(wanted.store()), bus);
    try {
      return requireNonNull(exports.get(wanted.id(), id -> new Export(new DirectSession(client))))
          .page(wanted);
    } catch (Refusal refusal) {
      throw unreadable(refusal);
    }
  }

  BatchResult apply(Batch batch) {
    Outcomes outcomes = new Outcomes();
    StoreClient client = client(batch.ticket());
    ItemWriter writer = writers.require(batch.options().type());
    Function<Batch, Outcomes> rehearsal =
        part -> {
          Outcomes planned = new Outcomes();
          writer.write(part.asCheck(), session(part.asCheck(), client, planned), planned);
          return planned;
        };
    try {
      BatchSession session = session(batch, client, outcomes);
      session.settleEarlierAttempts();
      ProductWays.checkChannel(session);
      Batch due =
          batch.options().undoes()
              ? new Rewind(writer, rehearsal, outcomes).of(batch)
              : Conflicts.without(batch, rehearsal, outcomes);
      if (!due.units().isEmpty()) {
        writer.write(due, session, outcomes);
        session.noteWays();
      }
    } catch (Refusal refusal) {
      throw unreadable(refusal);
    }
    bus.presence().countBatch();
    return outcomes.result(batch);
  }

  private BatchSession session(Batch batch, StoreClient client, Outcomes outcomes) {
    return new BatchSession(batch, client, outcomes, media, shared(batch.ticket().ref()));
  }

  private Map<Class<?>, Object> shared(ImportRef ref) {
    return requireNonNull(sharedByImport.get(ref, first -> new ConcurrentHashMap<>()));
  }

  /** Writers trace a refused write to its row, so a refusal that gets here is of a read. */
  private static RuntimeException unreadable(Refusal refusal) {
    return refusal.mayPass()
        ? new PassingFault(refusal.reason())
        : new ImportFault(
            "The store refused to be read: "
                + refusal.reason()
                + " Check that the URL is that of a Magento 2 store, and that no firewall blocks its REST API.");
  }

  private StoreClient client(Ticket ticket) {
    return new StoreClient(connections.named(ticket.ref().store()), bus, ticket);
  }
}
