package dev.weir.web.metrics;

import dev.weir.avro.Epoch;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;

/**
 * Counts what a job writes between scrapes, so that a slow epoch shows even if others follow it.
 */
final class Tallies {
  private final Histogram duration =
      seconds("weir_epoch_duration_seconds", "The time to solve and write an epoch.");
  private final Histogram lag =
      seconds("weir_update_lag_seconds", "The age of an epoch's oldest new update at its end.");
  private final Counter written =
      counter("weir_allocations_written_total", "Records written to the allocations topic.");
  private final Counter rejected =
      counter("weir_rejected_records_total", "Topology records that the job refused.");

  private static Histogram seconds(String name, String help) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .classicOnly()
        .classicUpperBounds(
            0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)
        .withoutExemplars()
        .build();
  }

  private static Counter counter(String name, String help) {
    return Counter.builder().name(name).help(help).withoutExemplars().build();
  }

  void add(Epoch epoch) {
    duration.observe(epoch.getEpochMillis() / 1e3);
    // A writer's clock may be ahead of the job's.
    lag.observe(Math.max(0, epoch.getLagMillis()) / 1e3);
    written.inc(Math.max(0, epoch.getAllocationsWritten()));
  }

  void addRejection() {
    rejected.inc();
  }

  void register(PrometheusRegistry registry) {
    List.of(duration, lag, written, rejected).forEach(registry::register);
  }
}
