package dev.sluice.converter;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.ValuesWanted;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;

/** Turns batches of rows into items, and hands them to the gateway's ledger. */
public final class ConverterVerticle extends VerticleBase {
  private record Staging(ImportRef ref, int attempt) {}

  private final NodeContext node;
  private final Cache<Staging, Conversion> conversions =
      Caffeine.newBuilder().maximumSize(32).expireAfterAccess(Duration.ofMinutes(1)).build();

  private final Cache<String, ValueListing> listings =
      Caffeine.newBuilder().maximumSize(8).expireAfterAccess(Duration.ofMinutes(1)).build();

  public ConverterVerticle(NodeContext node) {
    this.node = node;
  }

  @Override
  public Future<?> start() {
    Bus bus = node.bus();
    Extensions<Rule> rules = node.extensions(Rule.class);
    Extensions<ImportType> types = node.extensions(ImportType.class);
    bus.serve(
        Channels.CONVERT,
        rows -> {
          StagingJob job = rows.job();
          Conversion conversion =
              requireNonNull(
                  conversions.get(
                      new Staging(job.ref(), job.attempt()),
                      staging -> new Conversion(job, new Means(job.ref(), rules, types, bus))));
          bus.call(job.ref().gateway(), Channels.STAGE, conversion.convert(rows));
          bus.presence().countBatch();
          return true;
        });
    bus.serve(
        Channels.RECONVERT,
        rows ->
            new Conversion(rows.job(), new Means(rows.job().ref(), rules, types, bus))
                .convert(rows));
    bus.serve(
        Channels.TRY,
        rows -> new TrialRun(rows.job(), new Means(rows.job().ref(), rules, types, bus)).run(rows));
    BiFunction<ValuesWanted, List<String>, ValueListing> listing =
        (wanted, header) ->
            requireNonNull(
                listings.get(
                    wanted.id(),
                    id ->
                        new ValueListing(
                            wanted, header, new Means(wanted.job().ref(), rules, types, bus))));
    bus.serve(
        Channels.COUNT_VALUES,
        some -> listing.apply(some.wanted(), some.header()).count(some.rows()));
    bus.serve(
        Channels.MATCH_VALUES,
        all -> listing.apply(all.wanted(), all.header()).match(all.counts()));
    return bus.offer(Role.CONVERTER);
  }
}
