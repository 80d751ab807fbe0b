package dev.sluice.parser;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channels;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.settings.NodeContext;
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
          InputStream bytes =
              bus.streams()
                  .open(
                      bus.leastBusy(Role.RETRIEVAL),
                      Channels.RETRIEVE,
                      inbox -> new Retrieval(job.ref(), job.request().source(), null, inbox))
                  .orElseThrow();
          return rows.finish(reader.read(bytes, job.request().format(), rows));
        });
    return bus.offer(Role.PARSER);
  }
}
