package dev.sluice.parser;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Retrieval;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.io.InputStream;

/** Reads a source's bytes into rows, and sends them on to the converters. */
public final class ParserVerticle extends VerticleBase {
  private final NodeContext node;

  public ParserVerticle(NodeContext node) {
    this.node = node;
  }

  @Override
  public Future<?> start() {
    Bus bus = node.bus();
    SourceReader reader = new SourceReader(node.extensions(Parser.class), node.scratchDir());
    Extensions<ImportType> types = node.extensions(ImportType.class);
    bus.serve(
        Channels.PARSE,
        job -> {
          RowSender rows = new RowSender(bus, job, types);
          return rows.finish(
              reader.read(
                  open(job.ref(), job.request().source()),
                  job.request().format(),
                  rows,
                  node.settings().maxRows()));
        });
    bus.serve(
        Channels.SAMPLE,
        job -> {
          Sampler sampler = new Sampler(job.request(), types);
          return sampler.take(
              () ->
                  reader.read(
                      open(job.ref(), job.request().source()), job.request().format(), sampler));
        });
    bus.serve(
        Channels.LIST_VALUES,
        wanted -> {
          ImportRequest request = wanted.job().request();
          ValueSurvey survey = new ValueSurvey(bus, wanted, types);
          reader.read(
              open(wanted.job().ref(), request.source()),
              request.format(),
              survey,
              node.settings().maxRows());
          return survey.finish();
        });
    bus.serve(
        Channels.READ_TABLE,
        wanted -> {
          TablePairs pairs = new TablePairs(wanted.table());
          reader.read(open(wanted.ref(), wanted.source()), pairs.format(wanted.format()), pairs);
          return pairs.table();
        });
    return bus.offer(Role.PARSER);
  }

  private InputStream open(ImportRef ref, SourceSpec source) {
    Bus bus = node.bus();
    return bus.streams()
        .open(
            bus.leastBusy(Role.RETRIEVAL),
            Channels.RETRIEVE,
            inbox -> new Retrieval(ref, source, null, inbox))
        .orElseThrow();
  }
}
