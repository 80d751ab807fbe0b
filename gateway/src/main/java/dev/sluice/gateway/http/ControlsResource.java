package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Retries;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.CorrectionReader;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pauses, resumes, approves and cancels imports, and sends their failed rows again. */
final class ControlsResource {
  /** How long an answer waits for a pause or a cancel to take hold. */
  private static final int HOLD_SECONDS = 10;

  private final Bus bus;
  private final Ledger ledger;
  private final Scheduler scheduler;
  private final ImportsResource imports;

  ControlsResource(Bus bus, Ledger ledger, Scheduler scheduler, ImportsResource imports) {
    this.bus = bus;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.imports = imports;
  }

  Object pause(ApiCall call) {
    return act(
        call,
        status -> ledger.controls().pause(status.id()),
        HOLD_SECONDS,
        ImportsResource.AT_REST.or(status -> status.phase().equals("paused")));
  }

  Object resume(ApiCall call) {
    return act(
        call,
        status -> ledger.controls().resume(status.id(), bus.id()),
        0,
        ImportsResource.AT_REST);
  }

  Object approve(ApiCall call) {
    return act(
        call,
        status -> {
          if (!ledger.controls().approve(status.id(), bus.id(), call.caller().name())) {
            throw new ApiError(
                409, "The import is not awaiting approval: it is " + status.phase() + ".");
          }
          return true;
        },
        0,
        ImportsResource.AT_REST);
  }

  Object cancel(ApiCall call) {
    return act(
        call,
        status ->
            ledger.controls().cancel(status.id(), bus.id(), call.caller().name())
                || status.phase().equals("cancelled"),
        HOLD_SECONDS,
        ImportsResource.ENDED);
  }

  Object retry(ApiCall call) {
    return act(
        call,
        status -> {
          send(status, null);
          return true;
        },
        0,
        ImportsResource.AT_REST);
  }

  Object correct(ApiCall call) throws IOException {
    RowsResource.Found found = RowsResource.find(ledger, call);
    if (found.row().status() != RowStatus.FAILED) {
      throw new ApiError(
          409, "Only a failed row can be corrected, and this one is " + found.row().status() + ".");
    }
    if (found.status().undoes() != null) {
      throw new ApiError(409, "An undo's rows have no cells to correct. Retry the import instead.");
    }
    Retries.Correction correction =
        call.withJson(
            body ->
                CorrectionReader.read(
                    body, ledger.rows().header(found.status().id()), found.row()));
    Optional.ofNullable(call.limits())
        .ifPresent(token -> ledger.readers().addCorrector(found.status().id(), token));
    send(found.status(), correction);
    scheduler.nudge();
    return List.of();
  }

  private void send(ImportStatus status, Retries.@Nullable Correction correction) {
    ledger
        .retries()
        .send(status.id(), bus.id(), ledger.imports().request(status.id()).options(), correction)
        .ifPresent(
            why -> {
              throw new ApiError(409, why);
            });
  }

  private Object act(
      ApiCall call, Predicate<ImportStatus> action, int seconds, Predicate<ImportStatus> until) {
    int wait = ImportsResource.waitSeconds(call).orElse(seconds);
    if (!action.test(ImportsResource.find(ledger, call, call.path("uuid")))) {
      throw new ApiError(409, "The import has ended.");
    }
    scheduler.nudge();
    ImportStatus status = imports.await(call, call.path("uuid"), wait, until);
    ImportStatus.Counts counts = status.counts();
    return Wire.JSON
        .<ObjectNode>valueToTree(status)
        .put(
            "message",
            counts.completed()
                + " of "
                + counts.total()
                + " rows have reached the store"
                + (counts.processing() > 0
                    ? ", and " + counts.processing() + " more are on their way."
                    : "."));
  }
}
