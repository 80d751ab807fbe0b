package dev.sluice.gateway.running;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Retrieval;
import java.io.InputStream;

/** Reads a source for the gateway itself, outside any import. */
public final class Retrievals {
  private Retrievals() {}

  public static InputStream open(Bus bus, SourceSpec source) {
    ImportRef reader = ImportRef.none(bus, "");
    return bus.streams()
        .open(
            bus.leastBusy(Role.RETRIEVAL),
            Channels.RETRIEVE,
            inbox -> new Retrieval(reader, source, null, inbox))
        .orElseThrow();
  }
}
