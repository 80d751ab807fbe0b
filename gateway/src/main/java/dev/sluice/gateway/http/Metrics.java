package dev.sluice.gateway.http;

import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The figures for Prometheus. Those of other nodes come from their heartbeats, so workers need no
 * port.
 */
final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Bus bus;
  private final Statuses statuses;
  private final Map<MultiGauge, ToLongFunction<Heartbeat>> byNode = new HashMap<>();
  private final MultiGauge nodes = gauge("sluice.nodes", "Nodes that take work, by role");
  private final MultiGauge rows = gauge("sluice.rows", "Rows in the ledger, by status");
  private final MultiGauge imports = gauge("sluice.imports", "Imports in the ledger, by status");

  Metrics(Bus bus, Statuses statuses, Scheduler scheduler) {
    this.bus = bus;
    this.statuses = statuses;
    new JvmMemoryMetrics().bindTo(registry);
    FunctionCounter.builder("sluice.bus.calls.lost", bus, Bus::lostCalls)
        .description("Calls that this gateway gave up, because a node or a message was lost")
        .register(registry);
    Gauge.builder("sluice.heap.retained.bytes", Metrics::retainedHeap)
        .description("This gateway's heap in use just after the last collection")
        .register(registry);
    Gauge.builder("sluice.gateway.imports", scheduler, Scheduler::running)
        .description("Imports that this gateway runs")
        .register(registry);
    byNode.put(
        gauge("sluice.node.batches.done", "Batches that a node has finished since it started"),
        Heartbeat::batchesDone);
    byNode.put(
        gauge("sluice.node.heap.bytes", "Heap that a node has in use"), Heartbeat::heapBytes);
    byNode.put(
        gauge("sluice.node.calls", "Calls that a node is working on"),
        node -> node.serving().size());
  }

  synchronized String scrape() {
    List<Heartbeat> all = bus.directory().nodes();
    byNode.forEach(
        (gauge, figure) ->
            set(
                gauge,
                "node",
                all.stream().collect(Collectors.toMap(Heartbeat::id, figure::applyAsLong))));
    set(
        nodes,
        "role",
        Arrays.stream(Role.values())
            .collect(
                Collectors.toMap(
                    Role::toString, role -> (long) bus.directory().taking(role).size())));
    set(rows, "status", statuses.rowTotals());
    set(imports, "status", statuses.importTotals());
    return registry.scrape();
  }

  private static long retainedHeap() {
    return java.lang.management.ManagementFactory.getPlatformMXBeans(
            com.sun.management.GarbageCollectorMXBean.class)
        .stream()
        .map(com.sun.management.GarbageCollectorMXBean::getLastGcInfo)
        .filter(Objects::nonNull)
        .max(Comparator.comparingLong(com.sun.management.GcInfo::getEndTime))
        .stream()
        .flatMap(collection -> collection.getMemoryUsageAfterGc().entrySet().stream())
        .filter(
            pool ->
                pool.getKey().matches(".*(Eden|Survivor|Old|Tenured|Heap).*")
                    && !pool.getKey().startsWith("Code"))
        .mapToLong(pool -> pool.getValue().getUsed())
        .sum();
  }

  private MultiGauge gauge(String name, String description) {
    return MultiGauge.builder(name).description(description).register(registry);
  }

  private static void set(MultiGauge gauge, String tag, Map<String, Long> values) {
    gauge.register(
        values.entrySet().stream()
            .<MultiGauge.Row<?>>map(
                value -> MultiGauge.Row.of(Tags.of(tag, value.getKey()), value.getValue()))
            .toList(),
        true);
  }
}
