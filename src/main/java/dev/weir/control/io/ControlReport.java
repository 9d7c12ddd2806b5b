package dev.weir.control.io;

import dev.weir.control.ControlAnswer;
import dev.weir.control.IncrementalMethod.Approximation;
import dev.weir.control.Regulator;
import dev.weir.control.Simulation;
import dev.weir.format.units.Amounts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code weir control} prints, in either format.
 *
 * @param status the kind of problem, which the Riccati method decides
 * @param cost P, or null if the plant cannot be stabilized
 * @param gain K, or null if there is none
 * @param violation the least shift that bounds the cost, or null if the plant cannot be stabilized
 * @param notes what a reader must know before using the result
 */
public record ControlReport(
    Kind status,
    ControlMethod method,
    double @Nullable [][] cost,
    double @Nullable [][] gain,
    @Nullable Double violation,
    List<Figure> certificates,
    List<Figure> simulation,
    List<String> notes) {
  /** How a solve ended. */
  public enum Kind {
    OPTIMAL,
    COMPROMISE,
    NOT_STABILIZABLE
  }

  /** The method that ran. */
  public enum ControlMethod {
    RICCATI,
    INCREMENTAL
  }

  /** A number, truth value, vector or matrix, with its JSON name and its words for the table. */
  record Figure(String name, Object value, String meaning) {}

  public static ControlReport of(ControlAnswer.NotStabilizable answer, ControlMethod method) {
    List<Figure> figures =
        List.of(
            new Figure("H", answer.obstacle(), "no control makes the mean of x'Hx fall"),
            new Figure("minH", answer.minObstacle(), "least eigenvalue of H"),
            new Figure(
                "minInequality",
                answer.minInequality(),
                "least eigenvalue of M(H) without Q and R"),
            new Figure("confirmed", answer.confirmed(), "both are at least 0, up to rounding"));
    String note =
        answer.confirmed()
            ? "No gain stabilizes this plant in mean square."
            : "No stabilizing gain was found, but the certificate does not prove that there is none.";
    return new ControlReport(
        Kind.NOT_STABILIZABLE, method, null, null, null, figures, List.of(), List.of(note));
  }

  public static ControlReport of(ControlAnswer.Solved answer) {
    Regulator regulator = answer.regulator();
    Regulator.Certificate proof = regulator.certificate();
    List<Figure> figures =
        List.of(
            new Figure("residual", proof.residual(), "near 0: P is the cost of K"),
            new Figure("gainError", proof.gainError(), "near 0: K is the best gain against P"),
            new Figure("minCurvature", proof.minCurvature(), "above 0: R + D'PD is definite"),
            new Figure("minInequality", proof.minInequality(), "near 0: M(P) is semidefinite"),
            new Figure("minLyapunov", proof.minLyapunov(), "above 0: K stabilizes"),
            new Figure(
                "decayRate", proof.decayRate(), "the mean of |x|^2 decays at least this fast"));
    return solved(answer, ControlMethod.RICCATI, regulator.cost(), regulator.gain(), figures);
  }

  public static ControlReport of(ControlAnswer.Solved answer, Approximation run) {
    List<Figure> figures =
        List.of(
            new Figure("distance", run.distance(), "relative distance from the P of riccati"),
            new Figure("rounds", run.outcome().rounds(), "rounds run"),
            new Figure("change", run.outcome().change(), "how far the last round moved"),
            new Figure(
                "fixedPointResidual", run.outcome().residual(), "how far a projection still moves"),
            new Figure(
                "cappedProjections", run.outcome().inexactCalls(), "inner iterations cut short"),
            new Figure("minInequality", run.minInequality(), "least eigenvalue of M(P)"),
            new Figure("stabilizes", run.stabilizes(), "whether K stabilizes"));
    ControlReport report =
        solved(answer, ControlMethod.INCREMENTAL, run.cost(), run.gain(), figures)
            .withNote(
                "P and K are not proved: P is %s%% off the answer of riccati. The status describes the problem."
                    .formatted(Amounts.number(Math.round(1e4 * run.distance()) / 100.0)));
    return run.aimsAtReference()
        ? report
        : report.withNote("P is too large for this --epsilon, so more rounds will not reach it.");
  }

  private static ControlReport solved(
      ControlAnswer.Solved answer,
      ControlMethod method,
      double[][] cost,
      double @Nullable [][] gain,
      List<Figure> figures) {
    if (!(answer instanceof ControlAnswer.Compromise shifted)) {
      return new ControlReport(
          Kind.OPTIMAL, method, cost, gain, 0.0, figures, List.of(), List.of());
    }
    double shift = shifted.regulator().shift();
    List<Figure> all = new ArrayList<>(figures);
    all.add(
        new Figure(
            "violationBracket",
            new double[] {shifted.violation(), shifted.violationBound()},
            "the violation lies between these"));
    all.add(new Figure("margin", shifted.margin(), "the shift beyond the violation"));
    all.add(new Figure("shift", shift, "added to the diagonals of Q and R"));
    String cause =
        shifted.violation() > 0 ? "The cost has no lower bound." : "The problem is borderline.";
    String note =
        "%s The weights were changed: P and K are for Q + sI and R + sI, with s = %s."
            .formatted(cause, Amounts.number(shift));
    return new ControlReport(
        Kind.COMPROMISE, method, cost, gain, shifted.violation(), all, List.of(), List.of(note));
  }

  /** Tells whether P and K are proved to be the optimum, which an approximation never is. */
  public boolean isProved() {
    return status == Kind.OPTIMAL && method == ControlMethod.RICCATI;
  }

  public ControlReport withNote(String note) {
    List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new ControlReport(status, method, cost, gain, violation, certificates, simulation, all);
  }

  public ControlReport withSimulation(
      Simulation settings, double[] start, Simulation.Estimate estimate) {
    double[] interval = {
      estimate.mean() - estimate.halfWidth(), estimate.mean() + estimate.halfWidth()
    };
    List<Figure> figures =
        List.of(
            new Figure("predicted", estimate.predicted(), "x0'Px0"),
            new Figure("measured", estimate.mean(), "mean cost of the paths"),
            new Figure("interval", interval, "its 95% confidence interval"),
            new Figure("paths", settings.paths(), "paths run"),
            new Figure("seed", settings.seed(), "seed of the noise"),
            new Figure("start", start, "x0"));
    return new ControlReport(status, method, cost, gain, violation, certificates, figures, notes);
  }
}
