package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The prices from which a search counts. They are 0 until the last digit of a price moves a load
 * too far. The search then carries on in differences, which have many more digits left.
 */
final class Anchor {
  private static final int MOST_MOVES = 4;

  private double[] values;
  private int moves;
  private boolean unsent;

  Anchor(int links) {
    values = new double[links];
  }

  double[] values() {
    return values;
  }

  /** Returns the prices that these differences stand for. */
  double[] plus(double[] offset) {
    double[] prices = values.clone();
    Vectors.addScaled(prices, 1, offset);
    return prices;
  }

  boolean hasMoved() {
    return moves > 0;
  }

  boolean canMove() {
    return moves < MOST_MOVES;
  }

  void moveBy(double[] offset) {
    values = plus(offset);
    moves++;
    unsent = true;
  }

  /** Returns the anchor if the sources have yet to hear of it. */
  double @Nullable [] takeIfNew() {
    double[] news = unsent ? values : null;
    unsent = false;
    return news;
  }
}
