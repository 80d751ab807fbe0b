package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.StoredSources;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LookupTable;
import dev.sluice.shared.staging.TableReading;
import java.util.Optional;

/** Has a parser read the table of a lookup. */
public record LookupTables(Bus bus, StoredSources sources) {
  /** Throws an ImportFault that names the table. */
  public LookupTable read(ImportRef ref, TableSpec table) {
    Optional<StoredSources.Stored> stored = sources.table(table.source());
    try {
      if (stored.filter(source -> source.filename() == null).isPresent()) {
        throw new ImportFault("Its upload is not whole.");
      }
      return bus.call(
          bus.leastBusy(Role.PARSER),
          Channels.READ_TABLE,
          new TableReading(
              ref,
              table,
              SourceSpec.of(stored.map(StoredSources.Stored::filename).orElse(table.source())),
              stored.map(StoredSources.Stored::format).orElse(Format.DETECTED)));
    } catch (ImportFault fault) {
      throw new ImportFault(
          "The table "
              + table.shown()
              + " of the rule lookup cannot be read. "
              + fault.getMessage());
    }
  }
}
