package dev.weir.format.draft;

import dev.weir.format.ImportOptions;
import java.util.HashSet;
import java.util.Set;

/** Settles which edges of a file run both ways. */
public final class Directions {
  private Directions() {}

  /** Applies {@code --undirected}, or else sees whether the file spells out both directions. */
  public static void settle(Draft draft) {
    if (draft.options.has(ImportOptions.Rule.UNDIRECTED)) {
      makeTwoWay(draft);
    } else if (draft.edges.stream().allMatch(Draft.Edge::twoWay) && listsBothDirections(draft)) {
      draft.edges.replaceAll(edge -> edge.withTwoWay(false));
      draft.note(
          "every link is listed in both directions, so each is taken as one-way; --undirected makes two links of each");
    }
  }

  private static void makeTwoWay(Draft draft) {
    if (listsBothDirections(draft)) {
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
  private static boolean listsBothDirections(Draft draft) {
    Set<Demand.Between> listed = new HashSet<>();
    for (Draft.Edge edge : draft.edges) {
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
