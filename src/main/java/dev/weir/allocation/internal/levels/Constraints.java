package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.groups.GroupBounds;
import dev.weir.allocation.internal.table.LinkTable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The real links and the groups' virtual ones, with what the levels so far have settled about them.
 */
final class Constraints {
  /** The number of real links, which come first. */
  final int real;

  final int size;
  final String[] ids;

  /** A link's capacity, or a group's ceiling or guarantee. */
  final double[] capacities;

  /** For a guarantee, the depth of its group; otherwise 0. */
  final int[] depths;

  /** The links that all best answers fill, and that carry exactly their load from then on. */
  final boolean[] full;

  /** For a guarantee, the total that later levels must keep. */
  final double[] promised;

  /** The settled loads. */
  double[] load;

  Constraints(LinkTable table, GroupBounds groups) {
    real = table.ids.length;
    ids = Stream.concat(Arrays.stream(table.ids), Arrays.stream(groups.ids)).toArray(String[]::new);
    size = ids.length;
    capacities = Vectors.join(table.capacities, groups.amounts);
    depths = Vectors.join(new int[real], groups.depths);
    full = new boolean[size];
    promised = new double[size];
    load = new double[size];
  }

  boolean isGuarantee(int link) {
    return depths[link] > 0;
  }

  /** Returns 1 for a link that may carry at most its room, and -1 for a guarantee. */
  int[] sides() {
    return Arrays.stream(depths).map(depth -> depth > 0 ? -1 : 1).toArray();
  }

  /** Returns the highest utilisation of a real link under some loads. */
  double peak(double[] loads) {
    double peak = 0;
    for (int link = 0; link < real; link++) {
      peak = capacities[link] > 0 ? Math.max(peak, loads[link] / capacities[link]) : peak;
    }
    return peak;
  }

  double peak() {
    return peak(load);
  }

  /** Returns the capacities, those of the real links times a utilisation. */
  double[] scaled(double utilisation) {
    double[] scaled = capacities.clone();
    Arrays.setAll(scaled, link -> link < real ? utilisation * scaled[link] : scaled[link]);
    return scaled;
  }

  /** Returns each link's room at a utilisation. The settled loads always fit it. */
  double[] room(double utilisation) {
    double[] room = scaled(utilisation);
    Arrays.setAll(
        room,
        link ->
            full[link]
                ? load[link]
                : isGuarantee(link)
                    ? Math.min(promised[link], load[link])
                    : Math.max(load[link], room[link]));
    return room;
  }

  /**
   * Returns the links that have no room left at a utilisation, and the guarantees with no slack.
   */
  int[] tight(double utilisation) {
    double[] room = room(utilisation);
    return Vectors.where(
        size, link -> load[link] > 0 && Math.abs(room[link] - load[link]) <= 1e-8 * room[link]);
  }

  /** Returns the factor that makes each link's gain fit a room, on top of its load. */
  double[] fitting(double[] gains, double[] room) {
    double[] scales = new double[size];
    for (int link = 0; link < size; link++) {
      double left = room[link] - load[link];
      scales[link] = gains[link] > left && !isGuarantee(link) ? left / gains[link] : 1;
    }
    return scales;
  }
}
