package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorStep;
import dev.weir.model.Source;
import java.util.Arrays;

/** The source side of one level: answers each step of {@link InteriorSearch} with sums by link. */
public final class InteriorSources {
  private static final int ROUTES = Source.MAX_ROUTES;
  private static final double[] STILL = new double[ROUTES];

  private final LevelProblem level;
  private final Bundles bundles;
  private final SourceStart start;
  private final double[] prices = new double[ROUTES];
  private final double[] magnitudes = new double[ROUTES];
  private final double[] flows = new double[ROUTES];
  private final double[] gives = new double[ROUTES];
  private final double[] shift = new double[ROUTES * ROUTES];
  private final double[] shed = new double[ROUTES * ROUTES];
  private final double[] best;
  private final double[] bestSizes;
  private boolean[] bestDear = {};
  private SourcePoint point;
  private Elimination equations;

  /** Takes, for each link of the level, an equal share of its room. */
  public InteriorSources(LevelProblem level, double[] shares) {
    this.level = level;
    bundles = level.bundles;
    start = new SourceStart(level, shares);
    best = start.flows().clone();
    bestSizes = new double[level.sources];
    point = new SourcePoint(new LevelProblem(level.goal, level.alpha, 0, 0, 0));
    equations = new Elimination(point);
  }

  public InteriorReply.Scales open() {
    return start.scales();
  }

  public InteriorReply answer(InteriorStep step) {
    if (step instanceof InteriorStep.Move move) {
      equations.move(move.length());
      return linearise(move.links());
    }
    if (step instanceof InteriorStep.Predict predict) {
      return predict(predict);
    }
    if (step instanceof InteriorStep.Correct correct) {
      point.pairs.aimAt(1, correct.target(), correct.trust());
      take(correct.links());
      return new InteriorReply.Reach(equations.longest());
    }
    if (step instanceof InteriorStep.Start first) {
      point = start.point(first);
      equations = new Elimination(point);
      return linearise(first.links());
    }
    return start.trade((InteriorStep.Market) step);
  }

  /** Remembers the present iterate as the best. */
  public void keep() {
    System.arraycopy(point.pairs.value, 0, best, 0, level.routes);
    bestDear = equations.dear.clone();
    for (int source = 0; source < level.sources; source++) {
      bestSizes[source] = point.size(source, point.rate(source));
    }
  }

  /** Returns a flow of the best iterate, by its place among all routes of the level. */
  public double flow(int route) {
    return best[route];
  }

  /** Tells whether the best iterate, which has this residual, leaves a route empty. */
  public boolean isEmpty(int source, int route, double accuracy) {
    return best[route] <= accuracy * point.routeSize(route, bestSizes[source]);
  }

  /** Tells whether a route is clearly dearer than its source's cheapest at the best iterate. */
  public boolean isDear(int route) {
    return bestDear[route];
  }

  private InteriorReply.Linearised linearise(InteriorStep.Iterate links) {
    int count = bundles.linkCount();
    double[] load = new double[count];
    double[] triangle = new double[count * (count + 1) / 2];
    double[] absolute = links.prices();
    if (Arrays.stream(absolute).anyMatch(price -> price < 0)) {
      absolute = Arrays.stream(absolute).map(Math::abs).toArray();
    }
    equations.residual = 0;
    equations.leastWorth = Double.POSITIVE_INFINITY;
    for (int bundle = 0; bundle < bundles.size(); bundle++) {
      linearise(bundle, links, absolute, load, triangle);
    }
    InteriorReply.Effect rise = new InteriorReply.Effect(new double[0], 0);
    if (level.goal == Goal.WATER) {
      point.pairs.aimAt(0, 0, 0);
      rise = effect(0, 1);
    }
    point.pairs.aimAt(1, 0, 0);
    return new InteriorReply.Linearised(
        load, triangle, effect(1, 0), rise, claim(), equations.residual, equations.leastWorth);
  }

  private void linearise(
      int bundle, InteriorStep.Iterate links, double[] absolute, double[] load, double[] triangle) {
    int width = bundles.width(bundle);
    double shared = bundles.gather(bundle, links.prices(), prices);
    int cheapest = 0;
    for (int k = 0; k < width; k++) {
      cheapest = prices[k] < prices[cheapest] ? k : cheapest;
      flows[k] = 0;
      gives[k] = 0;
    }
    double magnitude = prices[cheapest];
    if (absolute != links.prices()) {
      bundles.gather(bundle, absolute, magnitudes);
      magnitude = magnitudes[cheapest];
    }
    for (int i = 0; i < width * width; i++) {
      shift[i] = 0;
      shed[i] = 0;
    }
    for (int source = level.firstSource[bundle]; source < level.firstSource[bundle + 1]; source++) {
      equations.linearise(source, prices, shared, links.leastWorth() + magnitude, links.height());
      equations.addTo(source, flows, gives, shift, shed);
    }
    int main = 0;
    for (int k = 1; k < width; k++) {
      main = gives[k] > gives[main] ? k : main;
    }
    bundles.spread(bundle, flows, load);
    bundles.addPairs(bundle, shift, shed, main, triangle);
  }

  private double claim() {
    double claim = 0;
    for (int source = 0; level.goal == Goal.WATER && source < level.sources; source++) {
      int pair = point.secondPair[source];
      claim += pair == SourcePoint.NONE ? 0 : level.weight[source] * point.pairs.dual[pair];
    }
    return claim;
  }

  private InteriorReply.Predicted predict(InteriorStep.Predict step) {
    if (step.keep()) {
      keep();
    }
    take(step.links());
    point.pairs.aimAt(0, 1, 0);
    InteriorReply.Effect centring = effect(0, 0);
    point.pairs.aimAt(0, 0, 1);
    return new InteriorReply.Predicted(
        equations.longest(), point.pairs.gap(), point.pairs.size, centring, effect(0, 0));
  }

  /** Returns what the present aims do if no price moves. */
  private InteriorReply.Effect effect(double mending, double height) {
    double[] load = new double[bundles.linkCount()];
    double claim = 0;
    for (int bundle = 0; bundle < bundles.size(); bundle++) {
      claim += solve(bundle, mending, STILL, 0, height, false);
      bundles.spread(bundle, flows, load);
    }
    return new InteriorReply.Effect(load, claim);
  }

  /** Finds the sources' step for the present aims. */
  private void take(InteriorStep.Direction links) {
    for (int bundle = 0; bundle < bundles.size(); bundle++) {
      double shared = bundles.gather(bundle, links.prices(), prices);
      solve(bundle, 1, prices, shared, links.height(), true);
    }
  }

  private double solve(
      int bundle, double mending, double[] moved, double shared, double height, boolean taken) {
    for (int k = 0; k < bundles.width(bundle); k++) {
      flows[k] = 0;
    }
    double claim = 0;
    for (int source = level.firstSource[bundle]; source < level.firstSource[bundle + 1]; source++) {
      claim += equations.solve(source, mending, moved, shared, height, flows, taken);
    }
    return claim;
  }
}
