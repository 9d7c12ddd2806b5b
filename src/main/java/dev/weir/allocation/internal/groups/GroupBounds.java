package dev.weir.allocation.internal.groups;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.GroupLinks;
import dev.weir.model.Group;
import dev.weir.model.GroupTree;
import dev.weir.model.Source;
import java.util.stream.IntStream;

/**
 * Gives each group's ceiling and guarantee a virtual link. A guarantee is a link that must carry at
 * least its room, and so has a price below 0.
 */
public final class GroupBounds {
  /** The most or the least that each virtual link carries. */
  public final double[] amounts;

  /** For each virtual link, the depth of the group whose guarantee it is; 0 for a ceiling. */
  public final int[] depths;

  /** Names for the virtual links that no real one has. */
  public final String[] ids;

  final GroupTree tree;

  /** The groups, each after those below it. */
  final int[] upwards;

  private final int[] groupOf;
  private final GroupLinks links;

  /** Numbers the virtual links from the number of real ones on. */
  public GroupBounds(GroupTree tree, int realLinks) {
    this.tree = tree;
    upwards = IntStream.range(0, tree.size()).map(at -> tree.size() - 1 - at).toArray();
    double[] guarantees = guarantees();
    int[] capped =
        Vectors.where(tree.size(), group -> tree.groups().get(group).maxRate() < Source.NO_CEILING);
    groupOf = Vectors.join(capped, Vectors.where(tree.size(), group -> guarantees[group] > 0));
    amounts = new double[groupOf.length];
    depths = new int[groupOf.length];
    ids = new String[groupOf.length];
    double[] bounds = new double[groupOf.length];
    int[][] crossed = new int[tree.size()][0];
    for (int link = 0; link < groupOf.length; link++) {
      Group group = tree.groups().get(groupOf[link]);
      boolean ceiling = link < capped.length;
      amounts[link] = ceiling ? group.maxRate() : guarantees[groupOf[link]];
      depths[link] = ceiling ? 0 : tree.depth(groupOf[link]);
      ids[link] = (ceiling ? "\0ceiling " : "\0guarantee ") + group.id();
      bounds[link] = ceiling ? 4 * group.maxRate() : Double.POSITIVE_INFINITY;
      crossed[groupOf[link]] = Vectors.join(crossed[groupOf[link]], new int[] {realLinks + link});
    }
    for (int group = 0; group < tree.size(); group++) {
      if (tree.parent(group) != GroupTree.TOP) {
        crossed[group] = Vectors.join(crossed[tree.parent(group)], crossed[group]);
        guarantees[group] = Math.max(guarantees[group], guarantees[tree.parent(group)]);
      }
    }
    links = new GroupLinks(crossed, guarantees, bounds);
  }

  /** A guarantee counts as at least the sum of the children's, and at most the ceiling. */
  private double[] guarantees() {
    double[] guarantees = new double[tree.size()];
    for (int group : upwards) {
      Group own = tree.groups().get(group);
      guarantees[group] = Math.min(own.maxRate(), Math.max(own.guarantee(), guarantees[group]));
      if (tree.parent(group) != GroupTree.TOP) {
        guarantees[tree.parent(group)] += guarantees[group];
      }
    }
    return guarantees;
  }

  public GroupLinks links() {
    return links;
  }

  /** Returns each group's floor, given what each virtual link of a guarantee has been promised. */
  double[] floors(double[] promised) {
    double[] floors = new double[tree.size()];
    for (int link = 0; link < groupOf.length; link++) {
      floors[groupOf[link]] += depths[link] > 0 ? promised[link] : 0;
    }
    return floors;
  }
}
