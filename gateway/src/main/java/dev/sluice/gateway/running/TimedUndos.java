package dev.sluice.gateway.running;

import dev.sluice.gateway.changes.Undos;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.UndoScope;
import java.util.List;
import java.util.UUID;

/** Makes the undo of each import whose {@code undoAt} has come. */
record TimedUndos(Bus bus, Ledger ledger) {
  void makeDue() {
    for (long id : ledger.timetable().due()) {
      ImportStatus sale = ledger.statuses().withId(id);
      String uuid = UUID.randomUUID().toString();
      ledger
          .timetable()
          .takeBack(
              id,
              new Imports.NewImport(
                      uuid,
                      Undos.request(
                          sale,
                          ledger.imports().request(id).options(),
                          Oversight.NONE,
                          UndoScope.TIMED),
                      uuid,
                      sale.userId(),
                      null,
                      List.of())
                  .named(sale.name()),
              bus.id(),
              bus.presence().disk());
    }
  }
}
