package dev.weir.allocation.internal.groups;

import dev.weir.allocation.internal.algebra.Curve;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.model.GroupTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Works out the heights for one level. Imagine all sources on one link. A source's <em>height</em>
 * is the water level at the top of the tree at which it would get its rate.
 *
 * <p>A group's own sources form a <em>pool</em>, a child of weight 1, and divide its total by the
 * rule for networks with no groups. From the pool up, each step takes the level total / weight, and
 * adds what the siblings get at that level. The source's own groups have no bounds here, since
 * prices enforce those. This follows the bandwidth functions of A. Kumar et al., "BwE: flexible,
 * hierarchical bandwidth allocation for WAN distributed computing" (2015).
 */
public final class HeightTables {
  private final GroupTree tree;

  /** The nodes are the groups, then each group's pool, and last the pool of sources in no group. */
  private final double[] low;

  private final double[] top;
  private final List<IntArrayList> children = new ArrayList<>();
  private final Map<Integer, Curve> withSiblings = new HashMap<>();

  private HeightTables(GroupBounds bounds, double[] promised, SplitReply.Pools pools) {
    tree = bounds.tree;
    int count = tree.size();
    low = Vectors.join(new double[count], pools.low());
    top = Vectors.join(new double[count], pools.top());
    double[] floors = bounds.floors(promised);
    IntStream.range(0, count).forEach(group -> children.add(IntArrayList.of(count + group)));
    for (int group : bounds.upwards) {
      int[] below = children.get(group).toIntArray();
      low[group] =
          Math.max(floors[group], Arrays.stream(below).mapToDouble(node -> low[node]).sum());
      double most = Arrays.stream(below).mapToDouble(node -> top[node]).sum();
      top[group] = Math.max(low[group], Math.min(tree.groups().get(group).maxRate(), most));
      if (tree.parent(group) != GroupTree.TOP) {
        children.get(tree.parent(group)).add(group);
      }
    }
  }

  /**
   * Returns, for each pool, the height as a function of its sources' common level.
   *
   * @param promised for each virtual link of a guarantee, the total that it has been promised
   */
  public static Curve[] of(GroupBounds bounds, double[] promised, SplitReply.Pools pools) {
    HeightTables tables = new HeightTables(bounds, promised, pools);
    List<List<Curve.Ramp>> ramps = new ArrayList<>();
    Arrays.stream(pools.low()).forEach(pool -> ramps.add(new ArrayList<>()));
    for (int k = 0; k < pools.pools().length; k++) {
      ramps
          .get(pools.pools()[k])
          .add(new Curve.Ramp(pools.from()[k], pools.to()[k], pools.pace()[k]));
    }
    Curve[] heights = new Curve[ramps.size()];
    Arrays.setAll(heights, pool -> tables.heights(pool, ramps.get(pool)));
    return heights;
  }

  private Curve heights(int pool, List<Curve.Ramp> sources) {
    int node = tree.size() + pool;
    Curve total = Curve.of(low[node], sources);
    for (int parent = pool < tree.size() && !sources.isEmpty() ? pool : GroupTree.TOP;
        parent != GroupTree.TOP;
        parent = tree.parent(parent)) {
      int above = parent;
      total = total.then(withSiblings.computeIfAbsent(node, child -> withSiblings(child, above)));
      node = parent;
    }
    return total.then(
        Curve.of(0, List.of(new Curve.Ramp(0, Double.POSITIVE_INFINITY, 1 / weight(node)))));
  }

  /** Returns a parent's total as a function of one child's. */
  private Curve withSiblings(int child, int parent) {
    List<Curve.Ramp> ramps =
        new ArrayList<>(List.of(new Curve.Ramp(0, Double.POSITIVE_INFINITY, 1)));
    double base = 0;
    for (int sibling : children.get(parent).toIntArray()) {
      if (sibling != child) {
        double ratio = weight(sibling) / weight(child);
        ramps.add(new Curve.Ramp(low[sibling] / ratio, top[sibling] / ratio, ratio));
        base += low[sibling];
      }
    }
    return Curve.of(base, ramps);
  }

  private double weight(int node) {
    return node < tree.size() ? tree.groups().get(node).weight() : 1;
  }
}
