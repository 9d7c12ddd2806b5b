package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.oneroute.LevelLinks;
import java.util.Arrays;

/**
 * Brings a level's prices near enough for Newton steps. A warm start tries the last solve's prices.
 * A cold one guesses, and for sharing then scales each price by its link's load a few times.
 */
final class StartingPrices {
  private static final int RESCALINGS = 5;

  /** A warm start that has not converged by now is dropped for a cold one. */
  private static final int WARM_ROUNDS = 40;

  private final LevelLinks links;
  private final double[] first;
  private boolean warm;
  private int rescalings;

  /** Takes the warm prices, where a link that has none holds NaN. */
  StartingPrices(LevelLinks links, double[] warmPrices) {
    this.links = links;
    double[] mixed = new double[links.size];
    int known = 0;
    for (int link = 0; link < links.size; link++) {
      boolean has = !Double.isNaN(warmPrices[link]);
      mixed[link] = has ? warmPrices[link] : links.guess(link);
      known += has ? 1 : 0;
    }
    warm = 2 * known >= links.size;
    first = warm ? mixed : cold();
  }

  double[] first() {
    return first;
  }

  boolean isWarm() {
    return warm;
  }

  /** Tells whether a cold start would now do better than the warm one. */
  boolean hasFailed(PricePoint point, int rounds) {
    return warm && (rounds > WARM_ROUNDS || (rounds == 1 && isFarOff(point)));
  }

  private boolean isFarOff(PricePoint point) {
    int balance = 0;
    for (int link = 0; link < links.size; link++) {
      if (point.offset()[link] > 0 || point.slack()[link] < 0) {
        balance += Math.abs(point.slack()[link]) > links.capacity[link] / 2 ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Gives up the warm prices, and returns a guess. */
  double[] cold() {
    warm = false;
    rescalings = links.sharing ? RESCALINGS : 0;
    double[] prices = new double[links.size];
    Arrays.setAll(prices, links::guess);
    return prices;
  }

  boolean isRescaling() {
    return rescalings > 0;
  }

  double[] rescale(PricePoint point) {
    rescalings--;
    double[] prices = new double[links.size];
    Arrays.setAll(prices, link -> links.rescale(link, point.offset()[link], point.load()[link]));
    return prices;
  }
}
