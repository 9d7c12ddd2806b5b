package dev.weir.control;

import java.util.Arrays;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/**
 * Measures the cost of a gain by running the closed loop on random paths, with importance sampling.
 *
 * @param paths how many paths to run
 * @param seed the same seed gives the same estimate
 */
public record Simulation(int paths, long seed) {
  /** The fewest paths for which a normal interval is a fair guide. */
  private static final int MIN_PATHS = 30;

  private static final int MAX_PATHS = 1_000_000;
  private static final double NORMAL_95 = 1.959964;

  /** The time step times the fastest rate at which a second moment changes. */
  private static final double STEP = 0.1;

  /** Bounds a run to some minutes. A step counts as (n + 4)² operations. */
  private static final double MAX_WORK = 5e10;

  private static final long MAX_STEPS = 10_000_000;

  /**
   * A measured cost beside the predicted one.
   *
   * @param predicted x′Px at the start
   * @param mean the mean cost of the paths
   * @param halfWidth half the 95% confidence interval, widened by the error of the time step
   */
  public record Estimate(double predicted, double mean, double halfWidth) {}

  /** Refuses too few or too many paths. */
  public Simulation {
    if (paths < MIN_PATHS || paths > MAX_PATHS) {
      throw new IllegalArgumentException(
          "paths must be from " + MIN_PATHS + " to " + MAX_PATHS + ", but is " + paths);
    }
  }

  /**
   * Runs u = −Kx from a start, with the weights shifted as given. P serves only for the prediction.
   *
   * @throws IllegalArgumentException if the gain does not stabilize, or the run would take too long
   */
  public Estimate run(
      ControlProblem problem, double shift, double[][] cost, double[][] gain, double[] start) {
    int states = problem.states();
    SimpleMatrix first =
        ControlProblem.matrix("start", new double[][] {start}, 1, states).transpose();
    SimpleMatrix prediction = ControlProblem.matrix("P", cost, states, states);
    Balanced units = new Balanced(problem, shift);
    ClosedLoop loop =
        ClosedLoop.of(
                units.plant(),
                units.toGain(ControlProblem.matrix("K", gain, problem.plant().inputs(), states)))
            .orElseThrow(() -> new IllegalArgumentException("K does not stabilize the plant"));
    Weights weights = units.weights(shift);
    double step = STEP / loop.dynamics().fastestRate();
    Random random = new Random(seed);
    double[] costs = sample(new RandomPaths(loop, weights, step), units.toStates(first), random);
    double mean = mean(costs);
    double variance = Arrays.stream(costs).map(c -> (c - mean) * (c - mean)).sum() / (paths - 1);
    // Twice the step has four times the error, so a third of the difference is the error. Half is
    // safer.
    double stepError =
        Math.abs(
                mean(
                        sample(
                            new RandomPaths(loop, weights, 2 * step),
                            units.toStates(first),
                            random))
                    - mean)
            / 2;
    return new Estimate(
        Matrices.congruence(prediction, first).get(0),
        mean,
        NORMAL_95 * Math.sqrt(variance / paths) + stepError);
  }

  private double[] sample(RandomPaths walk, SimpleMatrix start, Random random) {
    long allowed =
        Math.min(MAX_STEPS, (long) (MAX_WORK / paths / Math.pow(start.getNumRows() + 4, 2)));
    String refusal =
        "the loop is too stiff to simulate: a path has not died out after "
            + allowed
            + " steps"
            + (allowed < MAX_STEPS ? "; fewer paths allow more" : "");
    double[] costs = new double[paths];
    Arrays.setAll(
        costs,
        path ->
            walk.cost(start, random, allowed)
                .orElseThrow(() -> new IllegalArgumentException(refusal)));
    return costs;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
