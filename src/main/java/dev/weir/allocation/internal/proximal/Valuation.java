package dev.weir.allocation.internal.proximal;

/** What more rate is worth to the participants whose rate a search may change. */
public interface Valuation {
  /** For a search in which all rates are fixed. */
  Valuation NONE =
      new Valuation() {
        @Override
        public double logWorth(int participant, double rate) {
          return Double.NEGATIVE_INFINITY;
        }

        @Override
        public Line tangent(int participant, double rate, double logUnit) {
          return new Line(rate, 0, 0, rate, 0);
        }
      };

  /** Returns the logarithm of the highest worth that a participant has near a rate. */
  double logWorth(int participant, double rate);

  /** Returns the line that touches a participant's marginal worth at a rate. */
  Line tangent(int participant, double rate, double logUnit);

  /** Returns the line that stands for that worth on the way from a rate to the best at a price. */
  default Line towards(int participant, double rate, double price, double logUnit) {
    return tangent(participant, rate, logUnit);
  }

  /**
   * At the price q, a participant wishes to send {@code rate + give * (value - q)}.
   *
   * @param size a typical rate of the participant
   * @param worth a typical price of it
   */
  record Line(double rate, double value, double give, double size, double worth) {}

  /** Returns a worth in the unit of the prices, within a range that products survive. */
  static double inUnit(double logWorth, double logUnit) {
    return Math.exp(Math.max(-230, Math.min(logWorth - logUnit, 230)));
  }
}
