package dev.weir.web.metrics;

import dev.weir.avro.Epoch;
import dev.weir.format.units.RateUnit;
import dev.weir.model.GroupStatus;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Status;
import dev.weir.topics.health.Health;
import dev.weir.web.view.LinkRow;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Turns one reading into gauges. What is not known is left out, since a 0 would read as a fact. */
final class Gauges {
  /** Beyond this, a series for each link or group would burden Prometheus. */
  static final int MOST_SERIES = 2_000;

  private final PrometheusRegistry registry;

  private Gauges(PrometheusRegistry registry) {
    this.registry = registry;
  }

  static void register(Reading reading, PrometheusRegistry registry) {
    Gauges gauges = new Gauges(registry);
    gauges.health(reading.problems());
    Epoch epoch = reading.epoch();
    if (epoch != null) {
      double scale = bitsIn(epoch);
      gauges.solve(epoch);
      gauges.sources(epoch, scale);
      gauges.links(reading.links(), scale);
      gauges.groups(reading.groups(), scale);
    }
  }

  /** Base units keep a graph whole when the network's unit changes. */
  private static double bitsIn(Epoch epoch) {
    RateUnit unit = RateUnit.named(Objects.requireNonNullElse(epoch.getUnit(), ""));
    return unit == null ? 1 : unit.convert(1, RateUnit.BIT);
  }

  private void health(List<Health> problems) {
    Gauge states = gauge("weir_job_state", "1 for the state that the job is in.", "state");
    Health.State worst = Health.join(problems).state();
    for (Health.State state : Health.State.values()) {
      states.labelValues(Labels.of(state)).set(state == worst ? 1 : 0);
    }
    gauge("weir_job_warnings", "Warnings, such as of a topic with the wrong settings.")
        .set((double) problems.stream().filter(one -> one.state() == Health.State.LIVE).count());
  }

  private void solve(Epoch epoch) {
    gauge("weir_last_epoch", "The number of the last epoch.").set((double) epoch.getEpoch());
    gauge("weir_last_epoch_timestamp_seconds", "When it began.").set(epoch.getStartedAt() / 1e3);
    gauge("weir_last_epoch_optimal", "1 if its rates are proved optimal.")
        .set(epoch.getStatus().equals(Labels.of(Status.OPTIMAL)) ? 1 : 0);
    gauge("weir_last_epoch_rounds", "Its rounds.").set((double) epoch.getRounds());
    gauge("weir_last_epoch_residual", "Its residual.").set(epoch.getResidual());
  }

  private void sources(Epoch epoch, double scale) {
    Gauge states = gauge("weir_sources", "Sources in each state.", "state");
    long unmet = epoch.getShortSources() + epoch.getStarvedSources() + epoch.getUnroutedSources();
    states.labelValues("met").set((double) (epoch.getSources() - unmet));
    states.labelValues("short").set((double) epoch.getShortSources());
    states.labelValues("starved").set((double) epoch.getStarvedSources());
    states.labelValues("no_route").set((double) epoch.getUnroutedSources());
    gauge("weir_demand", "The sum of all demands.").set(scale * epoch.getTotalDemand());
    gauge("weir_rate", "The sum of all rates.").set(scale * epoch.getTotalRate());
    gauge("weir_shortfall", "The sum of all shortfalls.").set(scale * epoch.getTotalShortfall());
  }

  private void links(List<LinkStatus> links, double scale) {
    Gauge states = gauge("weir_links", "Links in each state.", "state");
    states.initLabelValues("open");
    states.initLabelValues("full");
    states.initLabelValues("down");
    for (LinkStatus link : links) {
      states
          .labelValues(link.capacity() == 0 ? "down" : LinkRow.isFull(link) ? "full" : "open")
          .inc();
    }
    gauge("weir_peak_utilisation", "The highest load of any link, as a part of its capacity.")
        .set(LinkStatus.peak(links));
    if (links.size() <= MOST_SERIES) {
      each(links, "weir_link_capacity", "A link's capacity.", link -> scale * link.capacity());
      each(links, "weir_link_load", "The sum of the rates on a link.", link -> scale * link.load());
    }
  }

  private void groups(List<GroupStatus> groups, double scale) {
    if (groups.size() <= MOST_SERIES) {
      Gauge rates =
          gauge("weir_group_rate", "The sum of the rates in a group and below it.", "group");
      Gauge demands = gauge("weir_group_demand", "The sum of their demands.", "group");
      for (GroupStatus group : groups) {
        rates.labelValues(group.id()).set(scale * group.rate());
        demands.labelValues(group.id()).set(scale * group.demand());
      }
    }
  }

  private void each(
      List<LinkStatus> links, String name, String help, ToDoubleFunction<LinkStatus> value) {
    Gauge gauge = gauge(name, help, "link");
    links.forEach(link -> gauge.labelValues(link.id()).set(value.applyAsDouble(link)));
  }

  private Gauge gauge(String name, String help, String... labels) {
    return Gauge.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }
}
