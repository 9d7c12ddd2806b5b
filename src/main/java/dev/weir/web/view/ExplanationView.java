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
    List<String> route,
    SourceState state,
    String standing,
    String cause,
    String reason,
    List<Explanation.Bottleneck> bottlenecks,
    List<String> advice,
    boolean checked) {

  private static final SolverOptions QUICK =
      SolverOptions.DEFAULT.withTimeLimit(Duration.ofSeconds(1));

  /** Returns an explainer that checks its advice if the network has at most so many entries. */
  public static Explainer explainer(Situation situation, int mostChecked) {
    boolean small = situation.flows().size() + situation.links().size() <= mostChecked;
    return new Explainer(situation, small ? network -> LocalEngine.solve(network, QUICK) : null);
  }

  public static ExplanationView of(Explanation explanation) {
    Flow flow = explanation.flow();
    return new ExplanationView(
        flow.id(),
        flow.source().route(),
        flow.state(),
        explanation.standing(),
        explanation.cause().words(),
        explanation.reason(),
        explanation.bottlenecks(),
        explanation.advice().stream().map(Explanation.Advice::text).toList(),
        explanation.checked());
  }
}
