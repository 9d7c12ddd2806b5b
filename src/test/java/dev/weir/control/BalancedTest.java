package dev.weir.control;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.hierarchy.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalancedTest {
  private static SimpleMatrix units(int count, Random random) {
    return SimpleMatrix.diag(
        DoubleStream.generate(() -> Math.pow(10, 4.5 * (random.nextInt(3) - 1)))
            .limit(count)
            .toArray());
  }

  /** Returns the same problem for the states Tx and the inputs Uu. */
  private static Planted restated(Planted old, SimpleMatrix t, SimpleMatrix u) {
    SimpleMatrix back = t.diag().elementPower(-1).diag();
    SimpleMatrix backInput = u.diag().elementPower(-1).diag();
    return new Planted(
        t.mult(old.a()).mult(back),
        t.mult(old.b()).mult(backInput),
        t.mult(old.c()).mult(back),
        t.mult(old.d()).mult(backInput),
        Matrices.congruence(old.q(), back),
        Matrices.congruence(old.r(), backInput),
        Matrices.congruence(old.cost(), back),
        u.mult(old.gain()).mult(back));
  }

  private static Regulator optimum(ControlProblem problem) {
    return ((ControlAnswer.Optimal) RiccatiMethod.solve(problem)).regulator();
  }

  private static double error(SimpleMatrix found, SimpleMatrix expected) {
    return found.minus(expected).normF() / expected.normF();
  }

  @Property(tries = 150, seed = "16")
  void restatingThePlantChangesTheGainByTheSameFactors(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int states,
      @ForAll @IntRange(min = 1, max = 3) int inputs) {
    Random random = new Random(seed);
    Planted planted = Planted.of(states, inputs, seed);
    SimpleMatrix t = units(states, random);
    SimpleMatrix u = units(inputs, random);
    Regulator found = optimum(restated(planted, t, u).problem());

    assertThat(error(u.solve(new SimpleMatrix(found.gain())).mult(t), planted.gain()))
        .isLessThan(1e-8);
    assertThat(error(Matrices.congruence(new SimpleMatrix(found.cost()), t), planted.cost()))
        .isLessThan(1e-8);
    assertThat(found.certificate().minLyapunov()).isPositive();
    assertThat(found.certificate().minCurvature()).isPositive();
  }

  /** Chains with few entries and few weighted states give the fit the least to go by. */
  @Property(tries = 150, seed = "16")
  void aSparsePlantKeepsItsStatusAndGainInAnyUnits(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int states) {
    Random random = new Random(seed);
    SimpleMatrix a = new SimpleMatrix(states, states);
    SimpleMatrix b = new SimpleMatrix(states, 1);
    SimpleMatrix q = new SimpleMatrix(states, states);
    for (int i = 0; i < states; i++) {
      a.set(i, random.nextInt(states), random.nextBoolean() ? random.nextGaussian() : 0);
      (i + 1 < states ? a : b)
          .set(i, (i + 1) % states, random.nextInt(8) == 0 ? 0 : 1 + random.nextDouble());
      q.set(i, i, i == 0 || random.nextBoolean() ? 1 : 0);
    }
    Planted plain =
        new Planted(
            a, b, a.createLike(), b.createLike(), q, SimpleMatrix.identity(1), q, b.transpose());
    SimpleMatrix t = units(states, random);
    ControlAnswer before = RiccatiMethod.solve(plain.problem());
    ControlAnswer after =
        RiccatiMethod.solve(restated(plain, t, SimpleMatrix.identity(1)).problem());

    assertThat(after).hasSameClassAs(before);
    if (before instanceof ControlAnswer.Optimal one
        && after instanceof ControlAnswer.Optimal other) {
      SimpleMatrix gain = new SimpleMatrix(one.regulator().gain());
      assertThat(new SimpleMatrix(other.regulator().gain()).mult(t).minus(gain).normF())
          .isLessThan(1e-7 * (1 + gain.normF()));
    }
  }

  /**
   * The input u = v − Fx turns a problem in v into one with a cross term, and its gain into K + F.
   */
  @Property(tries = 40, seed = "16")
  void aCrossTermUndoesAFeedback(@ForAll long seed) {
    Planted old = Planted.of(3, 2, seed);
    SimpleMatrix f = SimpleMatrix.random_DDRM(2, 3, -1, 1, new Random(seed + 1));
    ControlProblem problem =
        new Planted(
                old.a().plus(old.b().mult(f)),
                old.b(),
                old.c().plus(old.d().mult(f)),
                old.d(),
                old.q().plus(Matrices.congruence(old.r(), f)),
                old.r(),
                old.cost(),
                old.gain())
            .problem()
            .withCrossWeight(f.transpose().mult(old.r()).toArray2());

    assertThat(error(new SimpleMatrix(optimum(problem).gain()), old.gain().plus(f)))
        .isLessThan(1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9})
  void bothMethodsAndTheSimulationTakeACrossTermInAnyUnit(double unit) {
    // 2aP + q = (bP + n)²/r is P² + 4P − 5 = 0 at a unit of 1, so P = 1 and K = 2.
    ControlProblem problem =
        ControlProblem.of(
                new double[][] {{-1}},
                new double[][] {{unit}},
                new double[][] {{6 / unit / unit}},
                new double[][] {{1}})
            .withCrossWeight(new double[][] {{1 / unit}});
    List<String> told = new ArrayList<>();
    Regulator exact = ((ControlAnswer.Optimal) RiccatiMethod.solve(problem, told::add)).regulator();
    IncrementalMethod.Approximation run =
        new IncrementalMethod(30_000, 1e-6).run(problem, exact, Solver.incremental());
    Simulation.Estimate cost =
        new Simulation(30, 1).run(problem, 0, exact.cost(), exact.gain(), new double[] {unit});

    assertThat(exact.gain()[0][0] * unit).isCloseTo(2, within(1e-12));
    assertThat(requireNonNull(run.gain())[0][0] * unit).isCloseTo(2, within(0.02));
    assertThat(cost.mean()).isCloseTo(1, within(0.01));
    assertThat(told).first().isEqualTo("seeking a stabilizing gain, pass 1");
  }
}
