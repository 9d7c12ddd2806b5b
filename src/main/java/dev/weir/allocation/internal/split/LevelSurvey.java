package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.interior.ContestedLinks;
import dev.weir.allocation.internal.round.SplitReply;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** What all tasks could put on each link in one level. */
final class LevelSurvey {
  /**
   * A link that could come this near its capacity may end just full, which later levels must know.
   */
  private static final double NEARLY = 1 - 1e-6;

  private final double[] capacities;
  private final boolean[] full;
  private final double[] constant;
  private final double[] variable;
  private final double[] wanted;
  private final double[] risers;

  LevelSurvey(List<SplitReply.Wants> tasks, double[] capacities, boolean[] full) {
    this.capacities = capacities;
    this.full = full;
    constant = Vectors.sum(tasks, SplitReply.Wants::constant);
    variable = Vectors.sum(tasks, SplitReply.Wants::variable);
    wanted = Vectors.sum(tasks, SplitReply.Wants::wanted);
    risers = Vectors.sum(tasks, SplitReply.Wants::risers);
  }

  /** Returns the links that the level could overload or leave, those that may have slack first. */
  int[] contested() {
    IntArrayList links = new IntArrayList();
    for (int link = 0; link < wanted.length; link++) {
      if (!full[link]
          && wanted[link] > 0
          && constant[link] + wanted[link] > NEARLY * capacities[link]) {
        links.add(link);
      }
    }
    for (int link = 0; link < wanted.length; link++) {
      if (full[link] && wanted[link] > 0) {
        links.add(link);
      }
    }
    return links.toIntArray();
  }

  /** Returns those of some links whose load can still change. */
  int[] stillUsed(int[] links) {
    return Arrays.stream(links).filter(link -> wanted[link] > 0).toArray();
  }

  boolean hasRisers() {
    return Arrays.stream(risers).anyMatch(count -> count > 0);
  }

  /** The present flows always fit the rooms exactly, whatever rounding has left on the links. */
  ContestedLinks problem(int[] links) {
    double[] room = new double[links.length];
    int open = 0;
    for (int i = 0; i < links.length; i++) {
      int link = links[i];
      room[i] = variable[link] + (full[link] ? 0 : left(link));
      open += full[link] ? 0 : 1;
    }
    return new ContestedLinks(Vectors.pick(capacities, links), room, open);
  }

  double left(int link) {
    return Math.max(0, capacities[link] - constant[link] - variable[link]);
  }

  double[] shares(int[] links) {
    double[] shares = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      shares[i] =
          Math.max(left(links[i]), 1e-3 * capacities[links[i]]) / Math.max(risers[links[i]], 1);
    }
    return shares;
  }
}
