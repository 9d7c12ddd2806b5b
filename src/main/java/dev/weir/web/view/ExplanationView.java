package dev.weir.web.view;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.explain.Explainer;
import dev.weir.explain.Explanation;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.SourceState;
import java.time.Duration;
import java.util.List;

/** An explanation as the page shows it. */
public record ExplanationView(
    String id,
    List<Explanation.RouteUse> routes,
    SourceState state,
    String standing,
    String cause,
    String reason,
    List<Explanation.Bottleneck> bottlenecks,
    List<String> advice,
    boolean checked) {

  private static final SolverOptions QUICK =
      SolverOptions.DEFAULT.withTimeLimit(Duration.ofSeconds(1));

  /** A source that may split its rate costs a solve about as much as so many with one route. */
  private static final int SPLIT_COST = 10;

  /** Returns the number of sources and links, weighted by what each costs a solve. */
  public static long size(Situation situation) {
    return situation.links().size()
        + situation.flows().stream().mapToLong(flow -> flow.isFixed() ? 1 : SPLIT_COST).sum();
  }

  /** Returns an explainer that checks its advice if the network has at most this {@link #size}. */
  public static Explainer explainer(Situation situation, int mostChecked) {
    boolean small = situation.flows().size() <= mostChecked && size(situation) <= mostChecked;
    return new Explainer(situation, small ? network -> LocalEngine.solve(network, QUICK) : null);
  }

  public static ExplanationView of(Explanation explanation) {
    Flow flow = explanation.flow();
    return new ExplanationView(
        flow.id(),
        explanation.routes(),
        flow.state(),
        explanation.standing(),
        explanation.cause().words(),
        explanation.reason(),
        explanation.bottlenecks(),
        explanation.advice().stream().map(Explanation.Advice::text).toList(),
        explanation.checked());
  }
}
