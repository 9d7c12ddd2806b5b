package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Link;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one unit in which a table shows its rates, so that its rows can be compared at a glance. */
public final class ColumnUnit {
  private static final int SAMPLES = 1_000;

  private final @Nullable RateUnit given;
  private final @Nullable RateUnit shown;
  private final String label;

  private ColumnUnit(@Nullable String unit, DoubleStream values) {
    double typical = Math.exp(values.filter(value -> value > 0).map(Math::log).average().orElse(0));
    given = unit == null ? null : RateUnit.named(unit);
    shown = given == null ? null : given.readable(typical);
    label = shown != null ? shown.label() : Objects.requireNonNullElse(unit, "");
  }

  /** Chooses the unit that suits a typical demand, or rate where there is no demand. */
  public static ColumnUnit ofSources(Situation situation) {
    List<Flow> flows = situation.flows();
    return new ColumnUnit(
        situation.settings().unit(),
        IntStream.iterate(0, i -> i < flows.size(), i -> i + 1 + flows.size() / SAMPLES)
            .mapToObj(flows::get)
            .mapToDouble(
                flow -> flow.source().demand() > 0 ? flow.source().demand() : flow.rate()));
  }

  static ColumnUnit ofLinks(Situation situation) {
    return new ColumnUnit(
        situation.settings().unit(), situation.links().stream().mapToDouble(Link::capacity));
  }

  /** Returns the unit for the heading; empty if the network has none. */
  String label() {
    return label;
  }

  /** Returns a rate in the network's unit as a number in this one. */
  String cell(double rate) {
    return Situation.amount(
        given == null || shown == null ? rate : given.convert(rate, shown), null);
  }
}
