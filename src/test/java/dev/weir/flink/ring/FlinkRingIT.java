package dev.weir.flink.ring;

import static dev.weir.hierarchy.KnownProblem.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.control.ControlAnswer;
import dev.weir.control.ControlProblem;
import dev.weir.control.IncrementalMethod;
import dev.weir.control.Planted;
import dev.weir.control.Regulator;
import dev.weir.control.RiccatiMethod;
import dev.weir.hierarchy.KnownProblem;
import dev.weir.hierarchy.MonotoneOperator;
import dev.weir.hierarchy.Objective;
import dev.weir.hierarchy.Outcome;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.Projections;
import dev.weir.hierarchy.Schedule;
import dev.weir.hierarchy.Solver;
import dev.weir.hierarchy.Stop;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class FlinkRingIT {
  private static final Schedule STEPS = new Schedule(0.1, 0.8);

  @Test
  void reachesAKnownAnswerThroughTheLocalIterates() {
    KnownProblem known = KnownProblem.NO_GRADIENT;
    Outcome outcome =
        assertSameAsLocal(known.problem(), new Plan(STEPS, at(0, 0, 0), Stop.after(1000), 1), 1);
    assertThat(outcome.point()).containsExactly(known.answer(), within(0.02));
  }

  @Test
  void keepsTheOrderOfManyPiecesOverSeveralTasks() {
    Random random = new Random(6);
    Supplier<double[]> point = () -> random.doubles(5, -1, 1).toArray();
    Problem problem =
        new Problem(
            Stream.generate(() -> Projections.halfSpace(point.get(), 0.1)).limit(50).toList(),
            Stream.generate(() -> MonotoneOperator.nearestTo(Projections.ball(point.get(), 0.5)))
                .limit(50)
                .toList(),
            Stream.generate(() -> Objective.squaredDistanceTo(point.get())).limit(50).toList());
    Outcome outcome =
        assertSameAsLocal(problem, new Plan(STEPS, point.get(), new Stop(1000, 0.01), 1), 3);
    assertThat(outcome.rounds()).isBetween(2, 999);
  }

  /** The inner iteration of Algorithm 3 starts where it ended, so its piece must keep its state. */
  @Test
  void runsTheControlAlgorithmWithItsWarmStart() {
    ControlProblem problem = Planted.of(3, 2, 1).problem();
    Regulator reference = ((ControlAnswer.Solved) RiccatiMethod.solve(problem)).regulator();
    IncrementalMethod method = new IncrementalMethod(300, 1e-6);
    assertThat(method.run(problem, reference, new FlinkRing(2)))
        .usingRecursiveComparison()
        .isEqualTo(method.run(problem, reference, Solver.incremental()));
  }

  @Test
  void throwsWhatAPieceThrows() {
    Problem broken = new Problem(List.of(), List.of(x -> at(Double.NaN)), List.of(x -> x));
    assertThatThrownBy(() -> new FlinkRing(2).solve(broken, new Plan(STEPS, at(1), Stop.after(5))))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageStartingWith("operators[0] gave NaN in round 1");
  }

  @Test
  void refusesAPieceThatCannotBeSent() {
    Optional<Double> captured = Optional.of(1.0);
    Problem problem = new Problem(List.of(), List.of(), List.of(x -> at(captured.orElseThrow())));
    assertThatThrownBy(() -> new FlinkRing(1).solve(problem, new Plan(STEPS, at(1), Stop.after(5))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("java.util.Optional");
  }

  @Test
  void theControlCommandPrintsTheSameOnBothEngines() {
    assertThat(control("flink")).contains("\"distance\"").isEqualTo(control("local"));
  }

  @Nested
  class OnAProgramsEnvironment {
    @RegisterExtension
    static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

    private final StreamExecutionEnvironment environment =
        StreamExecutionEnvironment.getExecutionEnvironment()
            .setParallelism(3)
            .enableCheckpointing(10);

    /** The trace has 12 MB, which is more than Flink puts in one record or one call. */
    @Test
    void aLargeOutcomeArrivesAndTheProgramsOwnJobIsUntouched() throws Exception {
      var own = environment.fromData("mine");
      Map<String, String> settings = environment.getConfiguration().toMap();
      double[] target = new Random(1).doubles(50_000).toArray();
      Problem problem =
          new Problem(List.of(), List.of(), List.of(Objective.squaredDistanceTo(target)));
      Plan plan = new Plan(STEPS, new double[target.length], Stop.after(30));

      Outcome outcome = new FlinkRing(environment).solve(problem, plan);

      Outcome local = Solver.incremental().solve(problem, plan);
      assertThat(outcome.trace()).hasSize(30);
      for (int round = 0; round < 30; round++) {
        assertThat(outcome.trace().get(round).point()).isEqualTo(local.trace().get(round).point());
      }
      assertThat(environment.getConfiguration().toMap()).isEqualTo(settings);
      assertThat(own.executeAndCollect(2)).containsExactly("mine");
    }

    @Test
    void aFailedTaskEndsTheSolve() {
      Objective fatal =
          x -> {
            throw new LinkageError("no such library");
          };
      Problem problem = new Problem(List.of(), List.of(), List.of(fatal));

      assertThatThrownBy(
              () ->
                  new FlinkRing(environment).solve(problem, new Plan(STEPS, at(1), Stop.after(5))))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll("the Flink job failed", "no such library");
    }
  }

  private static String control(String engine) {
    String command =
        "control jobs/control-example.json --format json --method incremental --rounds 200 --engine "
            + engine;
    Weir run = Weir.run(command.split(" "));
    assertThat(run.status()).as("200 rounds prove nothing: %s", run).isEqualTo(3);
    return run.out();
  }

  private static Outcome assertSameAsLocal(Problem problem, Plan plan, int parallelism) {
    Outcome outcome = new FlinkRing(parallelism).solve(problem, plan);
    assertThat(outcome)
        .usingRecursiveComparison()
        .isEqualTo(Solver.incremental().solve(problem, plan));
    return outcome;
  }
}
