package dev.sluice.gateway.http;

import dev.sluice.gateway.changes.Undos;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Timetable;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Times;
import dev.sluice.shared.request.ImportOptions;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sets, moves and calls off the time at which an import is taken back. */
final class UndoTimeResource {
  private final Ledger ledger;
  private final Timetable timetable;

  UndoTimeResource(Ledger ledger) {
    this.ledger = ledger;
    this.timetable = ledger.timetable();
  }

  Object set(ApiCall call) throws IOException {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    Instant time =
        call.withJson(
            body -> {
              body.required("undo_at");
              Optional<Instant> given = Times.read(body, "undo_at");
              given.ifPresent(
                  undoAt -> {
                    Times.checkOrder(body, status.startAt(), undoAt);
                    Times.checkFuture(body, undoAt);
                  });
              body.refuseUnknownKeys();
              body.finish();
              return given.orElseThrow();
            });
    whyNot(status)
        .ifPresent(
            why -> {
              throw new ApiError(409, why);
            });
    return change(status, time);
  }

  Object callOff(ApiCall call) {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    return status.undoAt() == null ? status : change(status, null);
  }

  private Optional<String> whyNot(ImportStatus status) {
    ImportOptions options = ledger.imports().request(status.id()).options();
    if (status.mode().equals("preview")) {
      return Optional.of("The import is a preview, and writes nothing to take back.");
    }
    if (status.undoes() != null) {
      return Optional.of("The import is an undo itself, and cannot have a timed undo.");
    }
    if (options.applyWhileStaging() && "source".equals(status.stage())) {
      return Optional.of("The import writes while it reads its source. Wait until that is read.");
    }
    if (!ledger.imports().undoable(status.id())) {
      return Optional.of("The ledger does not have the import's earlier values.");
    }
    return Undos.whyNotTimed(status.entityType(), options.behaviour());
  }

  private ImportStatus change(ImportStatus status, @Nullable Instant time) {
    if (!timetable.setUndo(status.id(), time)) {
      throw new ApiError(
          409,
          "The import's time is over, and it was taken back. To stop an undo that still runs, cancel that undo.");
    }
    return ledger.statuses().withId(status.id());
  }
}
