package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.model.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Settles which edges of a file run both ways. */
public final class Directions {
  private Directions() {}

  /** Applies {@code --undirected}, or else sees whether the file spells out both directions. */
  public static void settle(Draft draft) {
    if (draft.options.has(ImportOptions.Rule.UNDIRECTED)) {
      makeTwoWay(draft);
      return;
    }
    List<Draft.Edge> twoWay = draft.edges.stream().filter(Draft.Edge::twoWay).toList();
    if (listsBothDirections(twoWay, draft)) {
      draft.note(
          (twoWay.size() < draft.edges.size() ? "every two-way link" : "every link")
              + " is listed in both directions, so each is taken as one-way; --undirected makes two links of each");
      draft.edges.replaceAll(edge -> edge.withTwoWay(false));
    } else {
      noteTwins(twoWay, draft);
    }
  }

  /** Where most edges have a twin, the rest may be slips, and the capacities doubled by mistake. */
  private static void noteTwins(List<Draft.Edge> twoWay, Draft draft) {
    List<Demand.Between> listed =
        twoWay.stream()
            .filter(Directions::hasEnds)
            .map(edge -> new Demand.Between(requireNonNull(edge.from()), requireNonNull(edge.to())))
            .toList();
    Set<Demand.Between> all = new HashSet<>(listed);
    long twins =
        listed.stream()
            .filter(
                ends ->
                    !ends.from().equals(ends.to())
                        && all.contains(new Demand.Between(ends.to(), ends.from())))
            .count();
    if (twins > 2 && 2 * twins > listed.size()) {
      draft.note(
          Text.count(twins, "two-way link")
              + " of "
              + listed.size()
              + " are also listed the other way round, and each counts as a cable of its own; if they are the same cables, mark them as one-way");
    }
  }

  private static void makeTwoWay(Draft draft) {
    if (listsBothDirections(draft.edges, draft)) {
      draft.note("every link is listed in both directions, so --undirected doubles them");
    } else if (draft.edges.stream().allMatch(edge -> edge.twoWay() || !hasEnds(edge))) {
      draft.note("--undirected has no effect: the file has no one-way link between two nodes");
    }
    draft.edges.replaceAll(edge -> edge.withTwoWay(hasEnds(edge)));
  }

  private static boolean hasEnds(Draft.Edge edge) {
    return edge.from() != null && edge.to() != null;
  }

  /** Each edge must have exactly one reverse twin. A single pair is as likely to be two cables. */
  private static boolean listsBothDirections(List<Draft.Edge> edges, Draft draft) {
    Set<Demand.Between> listed = new HashSet<>();
    for (Draft.Edge edge : edges) {
      String from = edge.from();
      String to = edge.to();
      if (from == null
          || to == null
          || (!from.equals(to) && !listed.add(new Demand.Between(from, to)))) {
        return false;
      }
    }
    // Of the formats with two-way edges only SNDlib has demands, and its bundles are modules.
    int fewest = draft.hasDemands && draft.format != FileFormat.NODE_LINK ? 2 : 4;
    return listed.size() >= fewest
        && listed.stream()
            .allMatch(ends -> listed.contains(new Demand.Between(ends.to(), ends.from())));
  }
}
