package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.SparseRows;
import dev.weir.allocation.internal.algebra.Vectors;
import java.util.Arrays;

/** What a task answers when each source has one route. */
public sealed interface OneRouteReply<R extends Reply<R>> extends Reply<R> {
  /**
   * What the next level asks of each link.
   *
   * @param level the first level after the one that is over which has a source to serve; the level
   *     of sharing if there is none
   * @param load the rates that are already settled
   * @param wanted the most that the level's sources could add
   * @param share for sharing, the sum of (weight / hops)^(1 / alpha); under max-min, of the
   *     weights; otherwise empty
   * @param held the sum of floors and offsets, where there is a share
   */
  record Wants(int level, double[] load, double[] wanted, double[] share, double[] held)
      implements OneRouteReply<Wants> {
    @Override
    public Wants plus(Wants other) {
      double[] settled = Vectors.plus(load, other.load);
      if (level != other.level) {
        Wants first = level < other.level ? this : other;
        return new Wants(first.level, settled, first.wanted, first.share, first.held);
      }
      return new Wants(
          level,
          settled,
          Vectors.plus(wanted, other.wanted),
          Vectors.plus(share, other.share),
          Vectors.plus(held, other.held));
    }
  }

  /**
   * The answer to a quote, for each link of the level. One that is not coupled has only loads.
   *
   * @param load what the level's sources add
   * @param slope how fast the load falls with the link's own price
   * @param reach the slope if no source were clamped
   * @param couplings parts that add up to how fast it falls with the prices of other links
   */
  record Answer(double[] load, double[] slope, double[] reach, Coupling[] couplings)
      implements OneRouteReply<Answer> {
    @Override
    public Answer plus(Answer other) {
      return new Answer(
          Vectors.plus(load, other.load),
          Vectors.plus(slope, other.slope),
          Vectors.plus(reach, other.reach),
          Coupling.join(couplings, other.couplings));
    }
  }

  /**
   * The answer to a quote of water levels, for each link of the level. A route is limited by its
   * link with the lowest water level.
   *
   * @param load what the level's sources add
   * @param nextRise the lowest water level above its own at which one of the sources that it limits
   *     would leave its floor, among routes on which none is rising
   * @param rising a row for each limiting link, with the summed weights of the rising sources that
   *     it limits on each link that they cross
   */
  record WaterAnswer(double[] load, double[] nextRise, SparseRows rising)
      implements OneRouteReply<WaterAnswer> {
    @Override
    public WaterAnswer plus(WaterAnswer other) {
      double[] lowest = new double[load.length];
      Arrays.setAll(lowest, link -> Math.min(nextRise[link], other.nextRise[link]));
      return new WaterAnswer(Vectors.plus(load, other.load), lowest, rising.plus(other.rising));
    }
  }
}
