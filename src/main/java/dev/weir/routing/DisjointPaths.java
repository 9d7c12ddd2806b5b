package dev.weir.routing;

import dev.weir.model.Ends;
import dev.weir.model.Route;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pair's routes that share no cable. They are as many as can be found within its stretch, then
 * share no risk group if there is a choice, and then cost the least in total.
 *
 * <p>{@link DisjointFlow} gives the answer unless its paths are too dear or share a risk. With
 * either condition the problem is NP-hard. A branch and bound then fixes the cheapest path, in
 * Yen's order, and looks for the others among the links that this leaves. It has a limit of tries.
 */
final class DisjointPaths {
  private static final int MOST_TRIES = 200;

  /**
   * A try costs time for each arc, so in a large graph all searches for risks share fewer tries.
   */
  private static final int ARC_TRIES = 100_000;

  private final LinkGraph graph;
  private final int origin;
  private final int target;
  private final long[] remaining;
  private final long limit;

  // Of the present search.
  private Set<String> avoided = Set.of();
  private List<ArcPath> best = List.of();
  private int triesLeft;

  private DisjointPaths(LinkGraph all, int origin, int target, long[] remaining, Ends ends) {
    this.origin = origin;
    this.target = target;
    this.remaining = remaining;
    limit = YenPaths.stretched(remaining[origin], ends.maxStretch());
    graph = ends.maxStretch() == Ends.ANY_STRETCH ? all : all.only(withinLimit(all));
  }

  /** Takes an origin that can reach the target, and each node's least cost to that. */
  static FoundRoutes find(LinkGraph graph, int origin, int target, long[] remaining, Ends ends) {
    List<ArcPath> paths =
        new DisjointPaths(graph, origin, target, remaining, ends).best(ends.paths());
    return new FoundRoutes(
        paths.stream().sorted().<List<String>>map(path -> graph.route(path.arcs)).toList(),
        FoundRoutes.ANY_CHANGE,
        true);
  }

  private IntPredicate withinLimit(LinkGraph all) {
    long[] before = Distances.from(all, origin).cost;
    return arc -> before[all.tail[arc]] + all.cost[arc] + remaining[all.head[arc]] <= limit;
  }

  private List<ArcPath> best(int most) {
    List<ArcPath> flow = flow(graph, most);
    if (flow.stream().allMatch(this::fits)) {
      return apart(flow);
    }
    for (int count = flow.size(); count > 0; count--) {
      triesLeft = Math.min(MOST_TRIES, ARC_TRIES / graph.tail.length);
      extend(List.of(), graph, count);
      if (!best.isEmpty()) {
        return apart(best);
      }
    }
    return List.of();
  }

  /** Avoids one shared group after the other, so that one which all paths need spoils nothing. */
  private List<ArcPath> apart(List<ArcPath> plain) {
    int count = plain.size();
    List<ArcPath> paths = plain;
    Set<String> tried = new HashSet<>();
    Set<String> kept = new HashSet<>();
    int budget = ARC_TRIES / graph.tail.length;
    for (String group = untried(paths, tried); group != null; group = untried(paths, tried)) {
      tried.add(group);
      kept.add(group);
      int allowed = Math.max(0, Math.min(MOST_TRIES, budget));
      triesLeft = allowed;
      List<ArcPath> found = canAvoid(group, count) ? search(paths, kept) : List.of();
      budget -= allowed - triesLeft;
      if (found.isEmpty()) {
        kept.remove(group);
      } else {
        paths = found;
      }
    }
    return paths;
  }

  private @Nullable String untried(List<ArcPath> paths, Set<String> tried) {
    return sharedRisks(paths).stream()
        .filter(group -> !tried.contains(group))
        .findFirst()
        .orElse(null);
  }

  /** All paths but one must be able to do without the group. */
  private boolean canAvoid(String group, int count) {
    return flow(graph.only(arc -> !graph.riskGroups(arc).contains(group)), count - 1).size()
        == count - 1;
  }

  /**
   * Returns the cheapest paths that were found which share none of these groups; or none. It first
   * keeps each of the present paths in turn, which gives a bound, and an answer when tries run out.
   */
  private List<ArcPath> search(List<ArcPath> present, Set<String> groups) {
    avoided = groups;
    best = List.of();
    int allowed = triesLeft;
    for (ArcPath path : present) {
      triesLeft = 0;
      extend(List.of(path), beside(path, graph), present.size() - 1);
    }
    triesLeft = allowed;
    if (allowed > 0) {
      extend(List.of(), graph, present.size());
    }
    return best;
  }

  private void extend(List<ArcPath> fixed, LinkGraph left, int count) {
    triesLeft--;
    List<ArcPath> rest = flow(left, count);
    if (rest.size() < count || !improves(total(fixed) + total(rest))) {
      return;
    }
    if (rest.stream().allMatch(this::fits) && Collections.disjoint(sharedRisks(rest), avoided)) {
      best = Stream.concat(fixed.stream(), rest.stream()).toList();
      return;
    }
    if (count == 1 || triesLeft <= 0) {
      return;
    }
    YenPaths candidates = new YenPaths(left, target);
    candidates.start(origin);
    while (triesLeft > 0) {
      ArcPath next = candidates.next(limit);
      if (next == null || !fits(next) || !improves(total(fixed) + count * next.cost)) {
        return;
      }
      extend(
          Stream.concat(fixed.stream(), Stream.of(next)).toList(), beside(next, left), count - 1);
    }
  }

  /** Returns the graph without the path's cables, and without the avoided groups that it is in. */
  private LinkGraph beside(ArcPath path, LinkGraph left) {
    BitSet taken = new BitSet();
    for (int arc : path.arcs) {
      taken.set(arc);
      Arrays.stream(graph.leaving[graph.head[arc]])
          .filter(back -> graph.head[back] == graph.tail[arc])
          .forEach(taken::set);
    }
    Set<String> risks = risks(path);
    risks.retainAll(avoided);
    return left.only(arc -> !taken.get(arc) && Collections.disjoint(risks, graph.riskGroups(arc)));
  }

  private List<ArcPath> flow(LinkGraph over, int count) {
    return DisjointFlow.paths(over, origin, target, remaining, count);
  }

  private boolean fits(ArcPath path) {
    return path.cost <= limit && path.arcs.length <= Route.MAX_LINKS;
  }

  private boolean improves(long cost) {
    return best.isEmpty() || cost < total(best);
  }

  private static long total(List<ArcPath> paths) {
    return paths.stream().mapToLong(path -> path.cost).sum();
  }

  private Set<String> risks(ArcPath path) {
    Set<String> risks = new HashSet<>();
    Arrays.stream(path.arcs).forEach(arc -> risks.addAll(graph.riskGroups(arc)));
    return risks;
  }

  private Set<String> sharedRisks(List<ArcPath> paths) {
    Set<String> seen = new HashSet<>();
    Set<String> shared = new TreeSet<>();
    for (ArcPath path : paths) {
      risks(path).stream().filter(group -> !seen.add(group)).forEach(shared::add);
    }
    return shared;
  }
}
