package dev.weir.allocation.internal.round;

/**
 * The range of prices that a search resolves. A double has too few digits for all at once, so
 * sources that react to far smaller prices wait for another search.
 *
 * @param logUnit the logarithm of the worth that a price of 1 stands for
 * @param least differences in price are measured against this
 * @param most the highest price that matters
 */
public record PriceScale(double logUnit, double least, double most) {
  /** The widest ratio of prices in one search. */
  private static final double SPAN = 1e3;

  /** Returns the scale at the start of a search. */
  public static PriceScale of(double logUnit) {
    return new PriceScale(logUnit, 1, 1);
  }

  /** Returns the scale for the sources at a centre, given the highest price. */
  public PriceScale following(ProximalReply.Centred sources, double highestPrice) {
    if (sources.mostSensitivity() == 0) {
      return this;
    }
    double top = Math.min(highestPrice, sources.mostSensitivity());
    // Prices may not have risen yet, so the scale falls only step by step.
    double bottom = Math.max(Math.max(sources.leastSensitivity(), top / SPAN), least / 100);
    return new PriceScale(logUnit, bottom, Math.max(top, bottom));
  }

  public double typical() {
    return Math.sqrt(least * most);
  }

  public double clamp(double price) {
    return price < least ? least : price > most ? most : price;
  }
}
