package dev.weir.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups by number, each with its parent. A parent's number is below those of its children, and the
 * numbers depend only on the set of groups. For Weir's own use; not an API.
 *
 * <p>In a stream, records come in any order, so any set of groups makes a tree. A group hangs under
 * the top if its parent is absent, if it is its own ancestor, or if it would lie too deep.
 */
public final class GroupTree {
  /** The number of the top of the tree, which holds the sources with no group or an absent one. */
  public static final int TOP = -1;

  public static final GroupTree NONE = of(List.of());

  private final List<Group> groups;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[] parents;
  private final int[] depths;
  private final List<String> problems;

  private GroupTree(Collection<Group> all) {
    Map<String, Group> byId = new TreeMap<>();
    all.forEach(group -> byId.put(group.id(), group));
    List<String> found = new ArrayList<>();
    Map<String, Integer> depthOf = new HashMap<>();
    byId.values().forEach(group -> measure(group, byId, depthOf, found));
    problems = List.copyOf(found);
    groups =
        byId.values().stream()
            .sorted(Comparator.comparing(group -> depthOf.getOrDefault(group.id(), 1)))
            .toList();
    groups.forEach(group -> numbers.put(group.id(), numbers.size()));
    depths = groups.stream().mapToInt(group -> depthOf.getOrDefault(group.id(), 1)).toArray();
    parents = new int[depths.length];
    Arrays.setAll(parents, at -> depths[at] == 1 ? TOP : index(groups.get(at).parent()));
  }

  /** Takes groups whose ids differ. */
  public static GroupTree of(Collection<Group> groups) {
    return new GroupTree(groups);
  }

  /** Climbs from a group until a depth is known, and then gives one to each group on the way. */
  private static void measure(
      Group start, Map<String, Group> byId, Map<String, Integer> depthOf, List<String> problems) {
    List<String> path = new ArrayList<>();
    Set<String> onPath = new HashSet<>();
    Group group = start;
    while (group != null && !depthOf.containsKey(group.id()) && onPath.add(group.id())) {
      path.add(group.id());
      String parent = group.parent();
      if (parent != null && !byId.containsKey(parent)) {
        problems.add(
            "group %s names unknown parent %s"
                .formatted(Text.quote(group.id()), Text.quote(parent)));
      }
      group = parent == null ? null : byId.get(parent);
    }
    if (group != null && !depthOf.containsKey(group.id())) {
      List<String> cycle = path.subList(path.indexOf(group.id()), path.size());
      problems.add("groups form a cycle: " + chain(cycle) + " in " + Text.quote(group.id()));
      cycle.forEach(id -> depthOf.put(id, 1));
      cycle.clear();
    }
    int depth = group == null ? 0 : depthOf.getOrDefault(group.id(), 1);
    for (int at = path.size() - 1; at >= 0; at--) {
      if (depth == Group.MAX_DEPTH) {
        problems.add(
            "groups lie more than %d deep: %s"
                .formatted(Group.MAX_DEPTH, chain(ancestry(path.get(at), byId))));
      }
      depth = depth % Group.MAX_DEPTH + 1;
      depthOf.put(path.get(at), depth);
    }
  }

  private static List<String> ancestry(String id, Map<String, Group> byId) {
    return Stream.iterate(
            byId.get(id),
            Objects::nonNull,
            group -> group.parent() == null ? null : byId.get(group.parent()))
        .limit(Group.MAX_DEPTH + 1)
        .map(Group::id)
        .toList();
  }

  private static String chain(List<String> ids) {
    String names =
        ids.stream()
            .limit(Group.MAX_DEPTH + 1)
            .map(Text::quote)
            .collect(Collectors.joining(" in "));
    return ids.size() > Group.MAX_DEPTH + 1 ? names + " in ..." : names;
  }

  public int size() {
    return groups.size();
  }

  /** Returns the groups in the order of their numbers. */
  public List<Group> groups() {
    return groups;
  }

  /** Returns a group's number, or {@link #TOP} for null and for an absent group. */
  public int index(@Nullable String id) {
    return numbers.getOrDefault(id, TOP);
  }

  /** Returns the number of the group that one hangs under, or {@link #TOP}. */
  public int parent(int group) {
    return parents[group];
  }

  /** Returns 1 for a group under the top, and at most {@link Group#MAX_DEPTH}. */
  public int depth(int group) {
    return depths[group];
  }

  /** Returns the groups with the parents that they hang under, as a {@link Network} takes them. */
  public List<Group> asHung() {
    return IntStream.range(0, size())
        .mapToObj(at -> parents[at] == TOP ? groups.get(at).withParent(null) : groups.get(at))
        .toList();
  }

  /** Returns a source as it counts here: in no group if its own is absent. */
  public Source admit(Source source) {
    return source.group() != null && index(source.group()) == TOP ? source.withGroup(null) : source;
  }

  /** Returns each group's totals, given the sums of each group's own sources, by number. */
  public List<GroupStatus> totals(double[] ownRates, double[] ownDemands) {
    double[] rates = ownRates.clone();
    double[] demands = ownDemands.clone();
    for (int at = size() - 1; at >= 0 && parents[at] != TOP; at--) {
      rates[parents[at]] += rates[at];
      demands[parents[at]] += demands[at];
    }
    return IntStream.range(0, size())
        .mapToObj(at -> new GroupStatus(groups.get(at).id(), rates[at], demands[at]))
        .toList();
  }

  /** Says why any groups hang under the top that name a parent. */
  public List<String> problems() {
    return problems;
  }
}
