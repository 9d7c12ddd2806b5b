package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.Vectors;

/** What a task answers within a search by the proximal method. */
public sealed interface ProximalReply<R extends Reply<R>> extends Reply<R> {
  /**
   * The answer to some prices.
   *
   * @param load for every link
   * @param slope for each watched link, how fast its load falls with its own price
   * @param pairs how fast it falls with the prices of the other watched links
   * @param moved the sum of each flow's squared distance from its centre, over its size
   */
  record Response(double[] load, double[] slope, PairCoupling pairs, double moved)
      implements ProximalReply<Response> {
    @Override
    public Response plus(Response other) {
      return new Response(
          Vectors.plus(load, other.load),
          Vectors.plus(slope, other.slope),
          pairs.plus(other.pairs),
          moved + other.moved);
    }
  }

  /**
   * The test of a new centre, and the first answer from it.
   *
   * @param residual how far the sources are from their best answers to the prices, with no unit
   * @param leastSensitivity the least price that would change some source's rate by its own size
   * @param mostSensitivity the highest such price; 0 if all rates are fixed
   * @param size the sum of the sources' typical rates
   * @param splits how many sources use more than one route
   */
  record Centred(
      Response response,
      double residual,
      double leastSensitivity,
      double mostSensitivity,
      double size,
      int splits)
      implements ProximalReply<Centred> {
    @Override
    public Centred plus(Centred other) {
      return new Centred(
          response.plus(other.response),
          Math.max(residual, other.residual),
          Math.min(leastSensitivity, other.leastSensitivity),
          Math.max(mostSensitivity, other.mostSensitivity),
          size + other.size,
          splits + other.splits);
    }
  }

  /**
   * The loads along a step, weighted by the step, at each length that was probed.
   *
   * @param fall how far that sum has fallen since the start of the step
   * @param steepness how fast it falls there
   */
  record Profile(double[] fall, double[] steepness) implements ProximalReply<Profile> {
    @Override
    public Profile plus(Profile other) {
      return new Profile(Vectors.plus(fall, other.fall), Vectors.plus(steepness, other.steepness));
    }
  }
}
