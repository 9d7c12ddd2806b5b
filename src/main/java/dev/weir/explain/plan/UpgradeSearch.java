package dev.weir.explain.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.levels.Planning;
import dev.weir.model.Link;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the least additions with which every scenario fits under the target, by row generation.
 *
 * <p>A pass solves each scenario alone, on top of the additions so far. Giving each cable the most
 * that any scenario still wants makes a plan that holds, and so an upper bound. The links that were
 * full in those scenarios are then watched, and the {@link Relaxation} gives the next additions and
 * a lower bound. A scenario that does not fit always has a full link that is not yet watched, so
 * the bounds meet.
 */
final class UpgradeSearch {
  /** A link within this part of its limit counts as full, and one no further over it as fitting. */
  static final double TOLERANCE = 1e-6;

  /**
   * Gathering tries each pair of upgrades. Up to this product of pairs and size, that takes about a
   * second.
   */
  private static final double MOST_FOR_GATHERING = 500_000;

  private final Scenarios scenarios;
  private final Cables cables;
  private final double target;
  private final Relaxation relaxation;

  /** By scenario, the loads of its last solve. While those fit, it needs no other. */
  private final Map<Integer, double[]> lastLoads = new HashMap<>();

  private Status status = Status.OPTIMAL;

  /** Additions by cable that suffice, and a total that no others go under. */
  record Found(double[] added, double lowerBound, Status status) {}

  UpgradeSearch(Scenarios scenarios, Cables cables, double target) {
    this.scenarios = scenarios;
    this.cables = cables;
    this.target = target;
    relaxation = new Relaxation(scenarios, cables);
  }

  /**
   * Searches until the total is within a gap of the least.
   *
   * @param base additions that are settled, and are part of the answer
   */
  Found run(double[] base, double gap) {
    double[] added = base;
    double[] best = {};
    double lowerBound = 0;
    for (int pass = 1; ; pass++) {
      String within =
          pass == 1
              ? ""
              : String.format(
                  Locale.ROOT,
                  ", within %.1f%% of the least",
                  100 * (total(best) / lowerBound - 1));
      Wants wants = solveEach(added, "pass " + pass + within);
      double[] enough = plus(added, wants.most);
      best = pass == 1 || total(enough) < total(best) ? enough : best;
      lowerBound = pass == 1 ? total(base) + wants.largestTotal : lowerBound;
      if (total(best) <= lowerBound * (1 + gap) || !watch(wants)) {
        break;
      }
      Planning.Answer least = relaxation.solve(cables.with(base), cables.with(added), target);
      note(least.status());
      added = plus(base, cables.cleaned(least.added(), base));
      lowerBound = Math.max(lowerBound, total(added));
    }
    return new Found(gathered(best), Math.min(lowerBound, total(best)), status);
  }

  /**
   * Where several cables would serve equally, the solver spreads an addition over them. A buyer
   * wants few, so each addition is moved onto a larger one if all scenarios then still fit.
   */
  private double[] gathered(double[] added) {
    int[] smallestFirst =
        IntStream.range(0, added.length)
            .filter(cable -> added[cable] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(cable -> added[cable]))
            .mapToInt(cable -> cable)
            .toArray();
    if (Math.pow(smallestFirst.length, 2) * scenarios.size() > MOST_FOR_GATHERING) {
      return added;
    }
    double[] best = added;
    for (int i = 0; i < smallestFirst.length; i++) {
      for (int j = smallestFirst.length - 1; j > i && best[smallestFirst[i]] > 0; j--) {
        double[] moved = best.clone();
        moved[smallestFirst[j]] += moved[smallestFirst[i]];
        moved[smallestFirst[i]] = 0;
        best = allFit(cables.with(moved)) ? moved : best;
      }
    }
    return best;
  }

  private boolean allFit(List<Link> links) {
    return Arrays.stream(scenarios.all())
        .filter(scenario -> !stillFits(scenario, links))
        .allMatch(
            scenario ->
                scenarios
                        .solve("gathering", new int[] {scenario}, links, Planning::leastPeak)
                        .get(0)
                        .peak()
                    <= target * (1 + TOLERANCE / 100));
  }

  /** What the scenarios want on top of some additions. */
  private final class Wants {
    /** By cable, the most that a scenario wants, and which scenario that is. */
    final double[] most = new double[cables.count()];

    final int[] neediest = new int[cables.count()];
    final Map<Integer, BitSet> fullLinks = new HashMap<>();
    double largestTotal;
  }

  private Wants solveEach(double[] added, String purpose) {
    List<Link> links = cables.with(added);
    int[] open =
        Arrays.stream(scenarios.all()).filter(scenario -> !stillFits(scenario, links)).toArray();
    List<Planning.Answer> answers =
        scenarios.solve(
            purpose, open, links, planning -> planning.leastAdditions(cables.links(), target));
    Wants wants = new Wants();
    for (int i = 0; i < open.length; i++) {
      Planning.Answer answer = answers.get(i);
      double[] more = cables.cleaned(answer.added(), added);
      note(answer.status());
      lastLoads.put(open[i], answer.loads());
      wants.fullLinks.put(open[i], full(answer.loads(), links, more));
      wants.largestTotal = Math.max(wants.largestTotal, total(more));
      for (int cable = 0; cable < more.length; cable++) {
        if (more[cable] > wants.most[cable]) {
          wants.most[cable] = more[cable];
          wants.neediest[cable] = open[i];
        }
      }
    }
    return wants;
  }

  private boolean stillFits(int scenario, List<Link> links) {
    double[] loads = lastLoads.get(scenario);
    return loads != null
        && IntStream.range(0, loads.length)
            .allMatch(
                link -> loads[link] <= target * links.get(link).capacity() * (1 + TOLERANCE / 10));
  }

  private BitSet full(double[] loads, List<Link> links, double[] more) {
    BitSet full = new BitSet();
    for (int link = 0; link < loads.length; link++) {
      double limit = target * (links.get(link).capacity() + more[cables.of(link)]);
      full.set(link, loads[link] > 0 && loads[link] >= limit * (1 - TOLERANCE));
    }
    return full;
  }

  /**
   * Only each cable's neediest scenario is taken, since its additions serve most of the others too.
   */
  private boolean watch(Wants wants) {
    boolean grew = false;
    for (int cable = 0; cable < cables.count(); cable++) {
      int scenario = wants.neediest[cable];
      grew |=
          wants.most[cable] > 0
              && relaxation.watch(scenario, requireNonNull(wants.fullLinks.get(scenario)));
    }
    return grew;
  }

  private void note(Status solved) {
    status = status == Status.OPTIMAL ? solved : status;
  }

  private static double[] plus(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] + other[i]).toArray();
  }

  private static double total(double[] added) {
    return Arrays.stream(added).sum();
  }
}
