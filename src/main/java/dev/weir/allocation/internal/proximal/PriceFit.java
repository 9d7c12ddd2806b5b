package dev.weir.allocation.internal.proximal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.PriceScale;
import dev.weir.allocation.internal.round.ProximalQuery;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.round.Tasks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits the prices to the links while the centres stay where they are, by damped Newton steps on the
 * dual. Only the <em>watched</em> links enter a step: those that have a price or may soon need one.
 */
final class PriceFit {
  /** A step is too long if the dual then falls by this part of its first rise. */
  private static final double OVERSHOOT = 0.5;

  private static final int MOST_SHORTENINGS = 3;

  /** A link is watched from this load on, so that the set seldom changes. */
  private static final double NEARLY_FULL = 0.05;

  final double[] prices;

  private final Tasks tasks;
  private final Program program;
  private final double accuracy;
  private final double[] damping;
  private int[] watched = {};
  private ProximalReply.@Nullable Response response;
  private double[] excess = {};

  PriceFit(Tasks tasks, Program program, double[] prices, double accuracy) {
    this.tasks = tasks;
    this.program = program;
    this.prices = prices;
    this.accuracy = accuracy;
    damping = Vectors.filled(prices.length, 1);
  }

  /** Has the sources take their answers as centres, at which the links have this excess. */
  ProximalReply.Centred recentre(double[] atCentre, double ease, PriceScale scale) {
    int[] wanted = wanted(atCentre);
    if (lacksALink(atCentre) || wanted.length < watched.length / 2) {
      watched = wanted;
    }
    ProximalReply.Centred centred =
        tasks.ask(new ProximalQuery.Recentre(watched, Vectors.pick(prices, watched), ease, scale));
    take(centred.response(), prices);
    return centred;
  }

  ProximalReply.Response response() {
    return requireNonNull(response);
  }

  double residual() {
    return program.residual(excess, prices);
  }

  private void take(ProximalReply.Response reply, double[] at) {
    response = reply;
    excess = program.excess(reply.load(), at);
    // The rounding of a wide link must not drown a narrow one in a line search.
    Arrays.setAll(
        excess,
        link -> Math.abs(excess[link]) < accuracy / 100 * program.scale[link] ? 0 : excess[link]);
  }

  private boolean needsAPrice(int link, double over) {
    return program.scale[link] > 0 && (program.full[link] || prices[link] != 0 || over > 0);
  }

  private boolean lacksALink(double[] over) {
    int[] places = Vectors.places(watched, prices.length);
    return IntStream.range(0, prices.length)
        .anyMatch(link -> places[link] < 0 && needsAPrice(link, program.sides[link] * over[link]));
  }

  private int[] wanted(double[] over) {
    return Vectors.where(
        prices.length,
        link ->
            needsAPrice(
                link, program.sides[link] * over[link] + NEARLY_FULL * program.scale[link]));
  }

  /** Takes one step. Returns false if rounding leaves none that helps. */
  boolean step(PriceScale scale) {
    if (lacksALink(excess)) {
      watched =
          IntStream.concat(Arrays.stream(watched), Arrays.stream(wanted(excess)))
              .sorted()
              .distinct()
              .toArray();
      take(tasks.ask(new ProximalQuery.Watch(watched)), prices);
    }
    NewtonSystem system = new NewtonSystem(response(), watched, program, prices);
    double[] before = Vectors.pick(excess, watched);
    for (double caution = 1; caution < 1e12; caution *= 1e3) {
      double[] step = direction(system, before, scale, caution);
      if (Vectors.dot(step, before) > 0) {
        double length = follow(step, Vectors.dot(step, before));
        adaptDamping(step, length, before, system.times(step));
        return true;
      }
    }
    return false;
  }

  /** Where no source reacts, the damping lets a price change by about its own size. */
  private double[] direction(NewtonSystem system, double[] over, PriceScale scale, double caution) {
    double residual = Math.min(residual(), 1);
    double[] lowest = new double[watched.length];
    double[] resistance = new double[watched.length];
    double[] allowed = new double[watched.length];
    for (int i = 0; i < watched.length; i++) {
      int link = watched[i];
      lowest[i] = program.full[link] ? Double.NEGATIVE_INFINITY : -Math.abs(prices[link]);
      double worth = Math.max(scale.typical(), Math.abs(prices[link]));
      resistance[i] = caution * damping[link] * residual * program.scale[link] / worth;
      allowed[i] = residual / 1000 * program.scale[link];
    }
    return system.solve(over, lowest, resistance, allowed);
  }

  /** Moves the prices along a step as far as that pays, and returns the part that was taken. */
  private double follow(double[] change, double firstSlope) {
    double[] step = new double[prices.length];
    for (int i = 0; i < watched.length; i++) {
      step[watched[i]] = change[i];
    }
    double length = 1;
    take(tasks.ask(new ProximalQuery.Step(change)), Vectors.plus(prices, step));
    StepLength search = new StepLength(tasks, program.columns, prices, step, firstSlope);
    for (int tries = 0;
        tries < MOST_SHORTENINGS && Vectors.dot(step, excess) < -OVERSHOOT * firstSlope;
        tries++) {
      length = search.shorten(length);
      double[] tried = prices.clone();
      Vectors.addScaled(tried, length, step);
      take(tasks.ask(new ProximalQuery.Shorten(length)), tried);
    }
    Vectors.addScaled(prices, length, step);
    return length;
  }

  /**
   * Damping rises only where a step overshot, so that one link's kink does not slow the others. It
   * falls only after a whole step.
   */
  private void adaptDamping(double[] step, double length, double[] before, double[] expectedFall) {
    for (int i = 0; i < watched.length; i++) {
      int link = watched[i];
      double surprise = excess[link] - before[i] + length * expectedFall[i];
      boolean overshot =
          length < 1 && surprise * step[i] < 0 && Math.abs(surprise) > Math.abs(before[i]) / 2;
      double factor = overshot ? 4 : length < 1 ? 1 : 0.5;
      damping[link] = Math.max(1e-2, Math.min(damping[link] * factor, 1e6));
    }
  }
}
