package dev.sluice.gateway.http;

import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.running.Conventions;
import dev.sluice.gateway.suggestions.Suggestions;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.Sampled;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.Trial;
import dev.sluice.shared.staging.ValuesWanted;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Shows a source as a request would read it: its first rows, or the values of one column. It writes
 * nothing, and makes no import.
 */
final class SampleResource {
  /** A source's first rows, and the request for them with the preset that their header shows. */
  private record Sample(ImportRef ref, ImportRequest request, Sampled rows) {}

  private final Bus bus;
  private final RequestReader requests;
  private final Presets presets;
  private final ProfiledRequests profiled;

  SampleResource(NodeContext node, ProfiledRequests profiled) {
    this.profiled = profiled;
    this.presets = new Presets(node);
    this.bus = node.bus();
    this.requests = new RequestReader(node);
  }

  Object sample(ApiCall call) throws IOException {
    Sample sample = take(call, call.withJson(body -> request(call, body)));
    ImportRequest request = sample.request();
    Sampled sampled = sample.rows();
    Secrets secrets = Secrets.of(sampled.header(), request);
    Trial first = attempt(sample, request, Map.of());
    Map<String, Convention> settled = new Conventions(first.evidence()).settled();
    Trial trial = settled.isEmpty() ? first : attempt(sample, request, settled);
    Trial offering = offering(sample, trial);
    return profiled
        .offer(call, sampled.header())
        .putPOJO("format", sampled.format())
        .putPOJO("header", sampled.header())
        .putPOJO(
            "rows",
            sampled.rows().stream()
                .map(row -> Map.of("line", row.line(), "cells", secrets.hidden(row.cells())))
                .toList())
        .putPOJO("columns", trial.columns())
        .putPOJO("converted", trial.rows())
        .putPOJO("targets", offering.targets())
        .putPOJO("target_details", offering.offer().targets())
        .put("target_type", offering.offer().type())
        .putPOJO("match_by", offering.offer().matchBy())
        .putPOJO("vary_by", offering.offer().varyBy())
        .putPOJO("suggestions", suggestions(sample, offering.offer()))
        .putPOJO(
            "warnings",
            Stream.of(
                    sampled.warnings().stream(),
                    trial.warnings().stream(),
                    Optional.ofNullable(trial.type()).flatMap(ImportStatus::noUndo).stream())
                .flatMap(texts -> texts)
                .toList())
        .put("import_type", trial.type())
        .put("preset", request.options().supplied().preset())
        .put("problem", trial.problem());
  }

  Object values(ApiCall call) throws IOException {
    record Asked(String column, ImportRequest request) {}
    Asked asked = call.withJson(body -> new Asked(body.required("column"), request(call, body)));
    Sample sample = take(call, asked.request());
    String type = offering(sample, attempt(sample, sample.request(), Map.of())).offer().type();
    return read(
        Channels.LIST_VALUES,
        new ValuesWanted(
            UUID.randomUUID().toString(),
            new StagingJob(sample.ref(), 0, as(type, sample), Map.of()),
            asked.column()));
  }

  private ImportRequest request(ApiCall call, Keys body) {
    profiled.fill(call, body);
    Keys options = body.object("import");
    options.text("uuid");
    ImportRequest read = requests.read(body, options);
    body.finish();
    return read;
  }

  private Sample take(ApiCall call, ImportRequest asked) {
    call.requireStore(asked.options().store());
    ImportRef ref = ImportRef.none(bus, asked.options().store(), call.limits());
    Function<ImportRequest, Sample> taking =
        request ->
            new Sample(
                ref, request, read(Channels.SAMPLE, new StagingJob(ref, 0, request, Map.of())));
    Sample plain = taking.apply(asked);
    return presets.recognise(asked, plain.rows().header()).map(taking).orElse(plain);
  }

  private <Q, A> A read(Channel<Q, A> channel, Q question) {
    try {
      return bus.call(bus.leastBusy(Role.PARSER), channel, question);
    } catch (ImportFault | PassingFault fault) {
      throw new ApiError(400, Causes.of(fault));
    }
  }

  private Trial attempt(Sample sample, ImportRequest request, Map<String, Convention> conventions) {
    return bus.call(
        bus.leastBusy(Role.CONVERTER),
        Channels.TRY,
        new RowBatch(
            new StagingJob(sample.ref(), 0, request, conventions),
            sample.rows().header(),
            1,
            sample.rows().rows()));
  }

  private static ImportRequest as(String type, Sample sample) {
    return sample.request().with(sample.request().options().withType(type));
  }

  /**
   * The trial whose targets to offer. Until its SKU is mapped, a supplier's list with a column
   * "Category" passes for a file of categories.
   */
  private Trial offering(Sample sample, Trial trial) {
    if (!sample.request().options().type().equals(ImportOptions.GUESSED_TYPE)
        || !"category".equals(trial.type())) {
      return trial;
    }
    Trial asProducts = attempt(sample, as("product", sample), Map.of());
    Set<String> found = new HashSet<>(trial.columns());
    found.addAll(suggestions(sample, asProducts.offer()).values());
    boolean products =
        !Collections.disjoint(found, Set.of("sku", "price", "cost", "qty"))
            || sample.request().mapping().stream()
                .anyMatch(entry -> entry.fills(ProductColumns.CATEGORIES));
    return products ? asProducts : trial;
  }

  /** None whose target the mapping fills in another way. */
  private static Map<String, String> suggestions(Sample sample, Trial.Offer offer) {
    ImportRequest request = sample.request();
    if (request.options().supplied().preset() != null) {
      return Map.of();
    }
    Map<String, String> all =
        Suggestions.of(sample.rows().header(), sample.rows().rows(), offer.targets());
    all.entrySet()
        .removeIf(
            one ->
                request.mapping().stream()
                    .anyMatch(entry -> entry.fills(one.getValue()) && !entry.reads(one.getKey())));
    return all;
  }
}
