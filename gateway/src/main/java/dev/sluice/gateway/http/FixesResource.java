package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.fixes.Action;
import dev.sluice.gateway.fixes.Remedies;
import dev.sluice.gateway.ledger.Failures;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Retries;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.settings.NodeContext;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Fixes all rows that failed for one cause at once. */
final class FixesResource {
  /** What a user asks for. With no value, it is for all rows of the cause. */
  private record Fix(
      RowUuid cause,
      Action action,
      @Nullable String value,
      String with,
      Optional<String> profile) {}

  /**
   * How many rows a fix has changed.
   *
   * @param remember what a profile needs to fix later files alike; null if it cannot
   */
  private record Fixed(int rows, @Nullable ObjectNode remember) {}

  private final Bus bus;
  private final Extensions<ImportType> types;
  private final Ledger ledger;
  private final Failures failures;
  private final Scheduler scheduler;
  private final ImportsResource imports;
  private final ProfiledRequests profiled;

  FixesResource(
      NodeContext node,
      Ledger ledger,
      Scheduler scheduler,
      ImportsResource imports,
      ProfiledRequests profiled) {
    this.profiled = profiled;
    this.bus = node.bus();
    this.types = node.extensions(ImportType.class);
    this.ledger = ledger;
    this.failures = ledger.failures();
    this.scheduler = scheduler;
    this.imports = imports;
  }

  Object fix(ApiCall call) throws IOException {
    int wait = ImportsResource.waitSeconds(call).orElse(0);
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    Fix fix = call.withJson(body -> read(body, status));
    fix.profile().ifPresent(name -> profiled.editor().find(call, name, 400));
    Fixed fixed = apply(call, status, fix);
    scheduler.nudge();
    Optional<String> forgotten =
        fix.profile().flatMap(name -> profiled.remember(call, name, status, fixed.remember()));
    return Wire.JSON
        .<ObjectNode>valueToTree(imports.await(call, status.uuid(), wait, ImportsResource.AT_REST))
        .put("fixed", fixed.rows())
        .put("not_remembered", forgotten.orElse(null))
        .set("remember", fixed.remember());
  }

  private static Fix read(Keys body, ImportStatus status) {
    String named = body.required("cause");
    Optional<RowUuid> cause = RowUuid.parse(named).filter(row -> row.importId() == status.id());
    if (cause.isEmpty() && !named.isEmpty()) {
      body.fault("cause", "must be one of this import's causes, as its failures name them.");
    }
    Optional<Action> action =
        body.choose("action", body.required("action"), Keys.namesOf(Action.class));
    Optional<String> value = body.raw("value");
    Optional<String> with = body.raw("with");
    Optional<String> profile = body.text("profile");
    if (action.equals(Optional.of(Action.REPLACE))) {
      if (value.isEmpty()) {
        body.fault("value", "must name the value to replace. Empty text stands for a blank cell.");
      }
      if (with.isEmpty() || with.map(String::strip).equals(value)) {
        body.fault("with", "must give another value. Empty text makes the cell blank.");
      }
    } else if (with.isPresent()) {
      body.fault("with", "goes only with the action replace.");
    }
    body.refuseUnknownKeys();
    body.finish();
    return new Fix(
        cause.orElseThrow(), action.orElseThrow(), value.orElse(null), with.orElse(""), profile);
  }

  private Fixed apply(ApiCall call, ImportStatus status, Fix fix) {
    Failures.Cause cause =
        failures
            .causeOf(status.id(), fix.cause().number())
            .orElseThrow(
                () ->
                    new ApiError(
                        409,
                        "The cause's first row is no longer a failed one. List the failures again."));
    if (!Action.fitting(cause, status).contains(fix.action())) {
      throw new ApiError(
          409,
          "The action "
              + fix.action()
              + " does not fit this cause. Use one of: "
              + StringUtils.join(Action.fitting(cause, status), ", ")
              + ".");
    }
    Failures.Chosen rows = new Failures.Chosen(status.id(), cause, fix.value());
    Retries.Waiting sample = failures.sample(rows);
    if (sample.rows().isEmpty()) {
      throw new ApiError(
          409,
          "No failed row of this cause has "
              + RowFault.shown(fix.value())
              + ". List the failures again.");
    }
    ImportRequest stored = ledger.imports().request(status.id());
    ImportRequest request = stored.with(stored.options().withType(status.entityType()));
    Supplier<Remedies> remedies =
        () ->
            new Remedies(
                bus,
                request,
                sample,
                requireNonNull(cause.column()),
                types.require(status.entityType()).columnAliases());
    if (fix.action() == Action.SKIP) {
      int skipped = count(failures.skip(rows, call.caller().name()));
      Secrets secrets = Secrets.of(sample.header(), request);
      if (secrets.any()) {
        ledger.secrets().forgetSkipped(status.id(), secrets);
      }
      return new Fixed(
          skipped,
          status.undoes() == null && Action.general(cause)
              ? skipping(rows, remedies).orElse(null)
              : null);
    }
    Remedies.Remedy remedy =
        (fix.action() == Action.REPLACE
                ? remedies.get().replace(requireNonNull(fix.value()), fix.with())
                : remedies.get().createOption(fix.value()))
            .orElseThrow(
                () ->
                    new ApiError(
                        409,
                        "This fix would change nothing in line "
                            + sample.rows().get(0).line()
                            + ". Correct its rows one by one, or mend and import the file of failed rows."));
    if (fix.action() == Action.REPLACE) {
      Optional.ofNullable(call.limits())
          .ifPresent(token -> ledger.readers().addCorrector(status.id(), token));
    }
    return new Fixed(
        count(failures.mend(rows, Wire.toJson(remedy.mend()), bus.id(), request.options())),
        Action.general(cause) ? remedy.remember() : null);
  }

  /**
   * A rule can skip only values that are known. The rows are skipped by now, whatever the store
   * says.
   */
  private static Optional<ObjectNode> skipping(Failures.Chosen rows, Supplier<Remedies> remedies) {
    List<Failures.Value> shown = Action.shown(rows.cause());
    if (shown.isEmpty()
        || (rows.value() == null
            && shown.stream().mapToInt(Failures.Value::count).sum() < rows.cause().count())) {
      return Optional.empty();
    }
    try {
      return remedies
          .get()
          .skip(
              rows.value() != null
                  ? List.of(rows.value())
                  : shown.stream().map(Failures.Value::value).toList());
    } catch (ImportFault | PassingFault | HandedBack unanswered) {
      return Optional.empty();
    }
  }

  private static int count(Failures.Done done) {
    if (done.refusal() != null) {
      throw new ApiError(409, done.refusal());
    }
    return done.rows();
  }
}
