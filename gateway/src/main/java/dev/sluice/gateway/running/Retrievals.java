package dev.sluice.gateway.running;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LimitedToken;
import dev.sluice.shared.staging.Retrieval;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a source for the gateway itself, outside any import. */
public final class Retrievals {
  private Retrievals() {}

  public static InputStream open(Bus bus, SourceSpec source, @Nullable LimitedToken asker) {
    ImportRef reader = ImportRef.none(bus, "", asker);
    return bus.streams()
        .open(
            bus.leastBusy(Role.RETRIEVAL),
            Channels.RETRIEVE,
            inbox -> new Retrieval(reader, source, null, inbox))
        .orElseThrow();
  }
}
