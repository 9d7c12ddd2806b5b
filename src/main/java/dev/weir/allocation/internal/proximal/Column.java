package dev.weir.allocation.internal.proximal;

/**
 * A variable of the link side, such as the peak or a cable's upgrade, that gives links room. Like a
 * source, it answers to prices from a centre: {@code centre + ease * (amounts . prices - cost)},
 * within its bounds.
 *
 * @param amounts the room that one unit gives each of the links
 */
public record Column(
    int[] links,
    double[] amounts,
    double cost,
    double centre,
    double ease,
    double lowest,
    double highest) {

  /**
   * A column reads the prices themselves, whose last digit a higher ease would magnify too much.
   */
  public static final double MOST_EASE = 1e3;

  /** Returns what the room of one unit is worth at some values, one for every link. */
  public double income(double[] prices) {
    double sum = 0;
    for (int k = 0; k < links.length; k++) {
      sum += amounts[k] * prices[links[k]];
    }
    return sum;
  }

  public double value(double[] prices) {
    return Math.max(lowest, Math.min(centre + ease * (income(prices) - cost), highest));
  }

  /** Tells whether the value rises with prices. At its lowest it is about to. */
  boolean isFree(double[] prices) {
    double wish = centre + ease * (income(prices) - cost);
    return wish >= lowest && wish < highest;
  }

  void addRoom(double value, double[] room) {
    for (int k = 0; k < links.length; k++) {
      room[links[k]] += amounts[k] * value;
    }
  }
}
