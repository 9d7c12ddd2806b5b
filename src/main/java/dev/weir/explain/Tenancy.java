package dev.weir.explain;

import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.LinkStatus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The groups of a situation with their totals, and which of their limits hold. */
final class Tenancy {
  /** A job's deadband keeps rates a little below the optimum, and so a total below its limit. */
  private static final double NEAR = 0.02;

  private final Situation situation;
  private final GroupTree tree;
  private final List<GroupStatus> totals;
  private final Map<Integer, List<Group>> byParent;
  private final double[] guarantees;
  private final Map<String, Set<Group>> guaranteedOn = new HashMap<>();
  private final Set<String> servingFirstPriority = new HashSet<>();
  private final boolean inUse;

  Tenancy(Situation situation) {
    this.situation = situation;
    tree = situation.groups();
    totals = situation.groupTotals();
    byParent =
        tree.groups().stream().collect(Collectors.groupingBy(group -> tree.index(group.parent())));
    inUse =
        tree.size() > 0
            && situation.flows().stream().anyMatch(flow -> flow.source().group() != null);
    guarantees = new double[tree.size()];
    for (int at = tree.size() - 1; at >= 0; at--) {
      Group group = tree.groups().get(at);
      guarantees[at] = Math.min(group.maxRate(), Math.max(group.guarantee(), guarantees[at]));
      if (tree.parent(at) != GroupTree.TOP) {
        guarantees[tree.parent(at)] += guarantees[at];
      }
    }
    for (Flow flow : inUse ? situation.flows() : List.<Flow>of()) {
      enter(flow);
    }
  }

  private void enter(Flow flow) {
    Optional<Group> held = atGuarantee(flow.source().group());
    for (List<String> route : flow.routesInUse()) {
      if (held.isPresent()) {
        route.forEach(
            link ->
                guaranteedOn.computeIfAbsent(link, id -> new LinkedHashSet<>()).add(held.get()));
      } else if (flow.source().priority() == 0 && flow.source().demand() > 0) {
        servingFirstPriority.addAll(route);
      }
    }
  }

  /** A link that guarantees fill has the level of priority 0, but then serves no other demand. */
  boolean isFilledByGuarantees(LinkStatus link) {
    return Objects.equals(link.level(), 0)
        && guaranteedOn.containsKey(link.id())
        && !servingFirstPriority.contains(link.id());
  }

  /** Tells whether any source is in a group. If not, the groups change no rate. */
  boolean isInUse() {
    return inUse;
  }

  /** Returns a group and those above it, up to the top; none for null. */
  List<Group> chain(@Nullable String id) {
    return IntStream.iterate(tree.index(id), at -> at != GroupTree.TOP, tree::parent)
        .mapToObj(tree.groups()::get)
        .toList();
  }

  GroupStatus total(Group group) {
    return totals.get(tree.index(group.id()));
  }

  /** Returns the groups right below one, or with null those at the top. */
  List<Group> children(@Nullable String id) {
    return byParent.getOrDefault(tree.index(id), List.of());
  }

  /** Returns the flows of the sources in a group and below it. */
  List<Flow> flows(Group group) {
    return situation.flows().stream()
        .filter(flow -> chain(flow.source().group()).contains(group))
        .toList();
  }

  /** Returns the lowest of a group and those above it that has its ceiling. */
  Optional<Group> atCeiling(@Nullable String id) {
    return atCeiling(id, Diagnosis.SAME);
  }

  /**
   * Likewise for a source. One that no link limits has met a ceiling, even if a deadband hides it.
   */
  Optional<Group> atCeiling(Flow flow) {
    return atCeiling(flow.source().group())
        .or(
            () ->
                flow.bottleneck() == null
                    ? atCeiling(flow.source().group(), NEAR)
                    : Optional.empty());
  }

  private Optional<Group> atCeiling(@Nullable String id, double within) {
    return chain(id).stream()
        .filter(group -> total(group).rate() >= group.maxRate() * (1 - within))
        .findFirst();
  }

  /**
   * Returns the lowest of a group and those above it that has its guarantee and no more, or less.
   */
  Optional<Group> atGuarantee(@Nullable String id) {
    return chain(id).stream()
        .filter(
            group ->
                guarantee(group) > 0
                    && total(group).rate() <= guarantee(group) * (1 + Diagnosis.SAME))
        .findFirst();
  }

  /**
   * Returns the guarantee that counts: at least the sum of the children's, and at most the ceiling.
   */
  double guarantee(Group group) {
    return guarantees[tree.index(group.id())];
  }

  /** Returns how much of a group's total crosses none of these links. */
  double elsewhere(Group group, List<LinkStatus> links) {
    double sum = 0;
    for (Flow flow : flows(group)) {
      List<List<String>> routes = flow.allRoutes();
      for (int place = 0; place < routes.size(); place++) {
        List<String> route = routes.get(place);
        sum += links.stream().anyMatch(link -> route.contains(link.id())) ? 0 : flow.rateOn(place);
      }
    }
    return sum;
  }

  /** Returns the other groups that hold a guarantee, and no more, with traffic on these links. */
  List<Group> guaranteedRivals(@Nullable String group, List<LinkStatus> links) {
    List<Group> own = chain(group);
    return links.stream()
        .flatMap(link -> guaranteedOn.getOrDefault(link.id(), Set.of()).stream())
        .filter(other -> !own.contains(other))
        .distinct()
        .toList();
  }
}
