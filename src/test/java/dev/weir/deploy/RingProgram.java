package dev.weir.deploy;

import dev.weir.flink.ring.FlinkRing;
import dev.weir.hierarchy.Objective;
import dev.weir.hierarchy.Outcome;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.Projections;
import dev.weir.hierarchy.Schedule;
import dev.weir.hierarchy.Solver;
import dev.weir.hierarchy.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A user's program for {@code flink run}, with pieces of its own. */
public final class RingProgram {
  private RingProgram() {}

  public static void main(String[] args) {
    Solver ring = new FlinkRing(StreamExecutionEnvironment.getExecutionEnvironment());
    List<Objective> objectives =
        IntStream.range(0, 12)
            .<Objective>mapToObj(i -> x -> new double[] {x[0] - i, x[1] + 0.5 * i})
            .toList();
    Problem problem =
        new Problem(List.of(Projections.ball(new double[2], 3)), List.of(), objectives);
    Plan plan = new Plan(new Schedule(0.1, 0.8), new double[2], Stop.after(20));

    Outcome outcome = ring.solve(problem, plan);
    boolean same =
        Arrays.equals(outcome.point(), Solver.incremental().solve(problem, plan).point());
    System.out.println(outcome.rounds() + " rounds, as in one thread: " + same);

    Objective broken =
        x -> {
          throw new ArithmeticException("not at this point");
        };
    try {
      ring.solve(new Problem(List.of(), List.of(), List.of(broken)), plan);
    } catch (ArithmeticException e) {
      System.out.println("caught: " + e.getMessage());
    }
  }
}
