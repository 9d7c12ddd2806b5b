package dev.weir.flink.epoch;

import dev.weir.avro.Epoch;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** Shows the last epoch as Flink gauges. They are 0 until there is one. */
public final class EpochMetrics {
  public static final String GROUP = "weir";

  private volatile Epoch last = new Epoch();

  public EpochMetrics(MetricGroup operator) {
    MetricGroup group = operator.addGroup(GROUP);
    group.<Long, Gauge<Long>>gauge("epoch", () -> last.getEpoch());
    group.<Double, Gauge<Double>>gauge("epochMillis", () -> last.getEpochMillis());
    group.<Long, Gauge<Long>>gauge("rounds", () -> last.getRounds());
    group.<Double, Gauge<Double>>gauge("residual", () -> last.getResidual());
    group.<Integer, Gauge<Integer>>gauge(
        "optimal", () -> "optimal".equals(last.getStatus()) ? 1 : 0);
    group.<Long, Gauge<Long>>gauge("updateLagMillis", () -> last.getLagMillis());
    group.<Double, Gauge<Double>>gauge("totalShortfall", () -> last.getTotalShortfall());
    group.<Long, Gauge<Long>>gauge("starvedSources", () -> last.getStarvedSources());
    group.<Long, Gauge<Long>>gauge("unroutedSources", () -> last.getUnroutedSources());
  }

  public void show(Epoch epoch) {
    last = epoch;
  }
}
