package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.request.Suggestions;
import dev.sluice.gateway.running.Conventions;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.Sampled;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.Trial;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Shows a source's first rows as a request would read them. It writes nothing, and makes no import.
 */
final class SampleResource {
  private final Bus bus;
  private final RequestReader requests;

  private final Presets presets;

  SampleResource(NodeContext node) {
    this.presets = new Presets(node);

    this.bus = node.bus();
    this.requests = new RequestReader(node);
  }

  Object sample(ApiCall call) throws IOException {
    ImportRequest asked =
        call.withJson(
            body -> {
              Keys options = body.object("import");
              options.text("uuid");
              ImportRequest read = requests.read(body, options);
              body.finish();

              return read;
            });
    call.requireStore(asked.options().store());
    ImportRef ref = ImportRef.none(bus, asked.options().store(), call.limits());
    Sampled plain = read(ref, asked);
    Optional<ImportRequest> recognised = presets.recognise(asked, plain.header());
    ImportRequest request = recognised.orElse(asked);
    Sampled sampled = recognised.isEmpty() ? plain : read(ref, request);
    Secrets secrets = Secrets.of(sampled.header(), request);
    Function<Map<String, Convention>, Trial> attempt =
        conventions ->
            bus.call(
                bus.leastBusy(Role.CONVERTER),
                Channels.TRY,
                new RowBatch(
                    new StagingJob(ref, 0, request, conventions),
                    sampled.header(),
                    1,
                    sampled.rows()));
    Trial first = attempt.apply(Map.of());
    Map<String, Convention> settled = new Conventions(first.evidence()).settled();
    Trial trial = settled.isEmpty() ? first : attempt.apply(settled);
    Map<String, Object> answer =
        new LinkedHashMap<>(
            Map.of(
                "format",
                sampled.format(),
                "header",
                sampled.header(),
                "rows",
                sampled.rows().stream()
                    .map(row -> Map.of("line", row.line(), "cells", secrets.hidden(row.cells())))
                    .toList(),
                "columns",
                trial.columns(),
                "converted",
                trial.rows(),
                "targets",
                trial.targets(),
                "suggestions",
                request.options().supplied().preset() != null
                    ? Map.of()
                    : Suggestions.of(sampled.header(), trial.targets()),
                "warnings",
                Stream.concat(sampled.warnings().stream(), trial.warnings().stream()).toList()));
    return Wire.JSON
        .<ObjectNode>valueToTree(answer)
        .put("import_type", trial.type())
        .put("preset", request.options().supplied().preset())
        .put("problem", trial.problem());
  }

  private Sampled read(ImportRef ref, ImportRequest request) {
    try {
      return bus.call(
          bus.leastBusy(Role.PARSER), Channels.SAMPLE, new StagingJob(ref, 0, request, Map.of()));
    } catch (ImportFault | PassingFault fault) {
      throw new ApiError(400, Causes.of(fault));
    }
  }
}
