package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.interior.Goal;
import dev.weir.allocation.internal.interior.LevelProblem;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import java.util.Arrays;

/**
 * The sources that take part in one level: those whose rate may rise, and those with a rate and a
 * choice of routes, which may have to move aside. A source leaves as soon as one of its routes is
 * sure to have room for it, which in turn frees other links.
 */
final class Participants {
  private final Flows flows;
  private final RouteChoices choices;
  private final Settings settings;
  private final int level;
  private final Goal goal;
  private final int[] sources;
  private final boolean[] rises;
  private final double[] constant;
  private int size;

  Participants(Flows flows, Settings settings, int level) {
    this.flows = flows;
    this.settings = settings;
    this.level = level;
    choices = flows.choices;
    goal = goal(settings, level);
    sources = new int[flows.size];
    rises = new boolean[flows.size];
    constant = new double[flows.linkCount];
    for (int source = 0; source < flows.size; source++) {
      rises[source] = mayRise(flows, source, level);
    }
    for (int from = 0; from < flows.size; ) {
      from = enterChoice(from);
    }
  }

  /** Enters the sources of one choice, the rising ones first, so that they form few bundles. */
  private int enterChoice(int from) {
    int to = from;
    for (; to < flows.size && flows.choice[to] == flows.choice[from]; to++) {
      if (rises[to]) {
        sources[size++] = to;
      }
    }
    for (int source = from; source < to; source++) {
      if (!rises[source] && flows.rate[source] > 0 && Integer.bitCount(flows.open[source]) > 1) {
        sources[size++] = source;
      } else if (!rises[source]) {
        flows.addLoad(source, flows.flow, constant);
      }
    }
    return to;
  }

  static Goal goal(Settings settings, int level) {
    if (Levels.isMaxMin(settings, level)) {
      return Goal.WATER;
    }
    return level < LinkStatus.SHARING
        ? Goal.SHORTFALL
        : level == LinkStatus.SHARING ? Goal.UTILITY : Goal.PREFERENCE;
  }

  static boolean mayRise(Flows flows, int source, int level) {
    int slot = flows.slot[source];
    boolean belongs =
        level == LinkStatus.SHARING
            ? flows.table.weight.at(slot) > 0
            : level == flows.table.priority[slot];
    return belongs
        && flows.open[source] != 0
        && !flows.blocked[source]
        && limit(flows, source, level) > flows.rate[source];
  }

  private static double limit(Flows flows, int source, int level) {
    double ceiling = flows.table.ceiling.at(flows.slot[source]);
    return level < LinkStatus.SHARING
        ? Math.min(ceiling, flows.table.demand.at(flows.slot[source]))
        : ceiling;
  }

  int size() {
    return size;
  }

  int source(int participant) {
    return sources[participant];
  }

  Goal goal() {
    return goal;
  }

  boolean rises(int source) {
    return rises[source];
  }

  /** Returns the most that the level may give a source. */
  double ceiling(int source) {
    return rises[source] ? limit(flows, source, level) : flows.rate[source];
  }

  double weight(int source) {
    SourceTable table = flows.table;
    int slot = flows.slot[source];
    if (level >= LinkStatus.SHARING) {
      return table.weight.at(slot);
    }
    return goal == Goal.WATER
        ? table.demandWeight.at(slot)
        : 1 / table.yielding(slot, settings.shortfall());
  }

  double base(int source) {
    if (level >= LinkStatus.SHARING) {
      return flows.table.offset.at(flows.slot[source]);
    }
    return goal == Goal.WATER ? 0 : flows.table.demand.at(flows.slot[source]);
  }

  /** Returns more than a source's open routes can carry. */
  private double beyondReach(int source) {
    double sum = 0;
    for (int left = flows.open[source]; left != 0; left &= left - 1) {
      sum += flows.bound(source, Integer.numberOfTrailingZeros(left));
    }
    return sum;
  }

  /** Returns the open routes over a link of a source, or none if its load there cannot change. */
  private int variable(int source, int at) {
    int routes = choices.masks[at] & flows.open[source];
    return routes == flows.open[source] && !rises[source] ? 0 : routes;
  }

  /** Takes out the sources that have a route over no contested link. */
  void dropUncontested(boolean[] contested) {
    int kept = 0;
    for (int participant = 0; participant < size; participant++) {
      int source = sources[participant];
      int free = flows.open[source];
      for (int at = flows.firstLink(source); at < flows.endLink(source); at++) {
        free &= contested[choices.links[at]] ? ~variable(source, at) : ~0;
      }
      if (free != 0 && moveTo(source, Integer.numberOfTrailingZeros(free))) {
        flows.addLoad(source, flows.flow, constant);
      } else {
        sources[kept++] = source;
      }
    }
    size = kept;
  }

  /** Uses a route that has room. Tells whether the source then has nothing more to gain. */
  private boolean moveTo(int source, int route) {
    int first = flows.first[source];
    if (goal == Goal.PREFERENCE) {
      for (int later = route + 1; later < flows.width(source); later++) {
        flows.flow[first + route] += flows.flow[first + later];
        flows.flow[first + later] = 0;
      }
      flows.open[source] &= (2 << route) - 1;
      return flows.open[source] == 1 << route;
    }
    flows.rate[source] = ceiling(source);
    Arrays.fill(flows.flow, first, flows.first[source + 1], 0);
    flows.flow[first + route] = flows.rate[source];
    return true;
  }

  SplitReply.Wants wants() {
    int links = flows.linkCount;
    SplitReply.Wants wants =
        new SplitReply.Wants(
            constant.clone(), new double[links], new double[links], new double[links]);
    for (int participant = 0; participant < size; participant++) {
      add(sources[participant], wants);
    }
    return wants;
  }

  private void add(int source, SplitReply.Wants wants) {
    double most = Math.min(ceiling(source), beyondReach(source));
    int used = flows.carrying(source, flows.flow);
    for (int at = flows.firstLink(source); at < flows.endLink(source); at++) {
      int link = choices.links[at];
      double load = flows.sum(source, choices.masks[at] & used, flows.flow);
      if (variable(source, at) == 0) {
        wants.constant()[link] += load;
      } else {
        wants.variable()[link] += load;
        wants.wanted()[link] += most;
        wants.risers()[link] += rises[source] ? 1 : 0;
      }
    }
  }

  /** States the level over these links. Its sources and routes are in the participants' order. */
  LevelProblem problem(int[] links) {
    int routes = 0;
    for (int participant = 0; participant < size; participant++) {
      routes += Integer.bitCount(flows.open[sources[participant]]);
    }
    LevelProblem problem = new LevelProblem(goal, settings.alpha(), links.length, size, routes);
    int[] places = Vectors.places(links, flows.linkCount);
    for (int participant = 0; participant < size; participant++) {
      int source = sources[participant];
      if (participant == 0 || !areAlike(source, sources[participant - 1])) {
        addBundle(source, places, problem);
      }
      addSource(source, problem);
    }
    return problem;
  }

  private boolean areAlike(int one, int other) {
    return flows.choice[one] == flows.choice[other]
        && flows.open[one] == flows.open[other]
        && rises[one] == rises[other];
  }

  private void addBundle(int source, int[] places, LevelProblem problem) {
    problem.addBundle(Integer.bitCount(flows.open[source]));
    for (int at = flows.firstLink(source); at < flows.endLink(source); at++) {
      int routes = variable(source, at);
      if (routes != 0 && places[choices.links[at]] >= 0) {
        problem.bundles.cross(places[choices.links[at]], amongOpen(routes, flows.open[source]));
      }
    }
  }

  /** Numbers some routes by their place among the open ones. */
  private static int amongOpen(int routes, int open) {
    int packed = 0;
    for (int left = routes; left != 0; left &= left - 1) {
      packed |= 1 << Integer.bitCount(open & ((left & -left) - 1));
    }
    return packed;
  }

  private void addSource(int source, LevelProblem problem) {
    double ceiling = ceiling(source);
    boolean idle = rises[source] && goal == Goal.UTILITY && ceiling >= beyondReach(source);
    problem.addSource(
        flows.rate[source],
        idle ? Double.POSITIVE_INFINITY : ceiling,
        weight(source),
        base(source));
    for (int left = flows.open[source]; left != 0; left &= left - 1) {
      int route = Integer.numberOfTrailingZeros(left);
      problem.addRoute(
          route, flows.flow[flows.first[source] + route], flows.bound(source, route) / 4);
    }
  }
}
