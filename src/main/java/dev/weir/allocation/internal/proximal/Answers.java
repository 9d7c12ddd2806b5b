package dev.weir.allocation.internal.proximal;

import dev.weir.model.Source;

/**
 * What each participant sends at some prices, when leaving its centre has a cost.
 *
 * <pre>
 *   flow on route k = max(0, push[k])     push[k] = centre[k] + ease[k] (q - price[k])
 *   sum of flows    = clamp(wish)         wish    = rate + give (value - q)
 * </pre>
 *
 * <p>The participant's own price q is the one at which the second line holds. Ease grows so large
 * that the last digit of a price would move a flow visibly. So prices are never stored: pushes and
 * wishes are, and each step changes them by its own differences.
 */
final class Answers {
  /** A piece has a bit for each route in use, and these for a wish beyond its bounds. */
  private static final int ROUTES = (1 << Source.MAX_ROUTES) - 1;

  private static final int BELOW = ROUTES + 1;
  private static final int ABOVE = BELOW << 1;

  final double[] push;
  final double[] wish;

  /** The linear piece that each answer lies on. */
  final int[] piece;

  private final Participants all;
  private final double[] ease;
  private final double[] give;

  /** The routes in use, their summed ease and their summed push, as the last shift found them. */
  private int used;

  private double usedEase;
  private double usedPush;

  Answers(Participants all, double[] ease, double[] give) {
    this.all = all;
    this.ease = ease;
    this.give = give;
    push = new double[all.flow.length];
    wish = new double[all.size];
    piece = new int[all.size];
  }

  /** Returns a bit for each route in use. */
  int routes(int participant) {
    return piece[participant] & ROUTES;
  }

  double rate(int participant) {
    double wished = wish[participant];
    return wished < all.lowest[participant]
        ? all.lowest[participant]
        : wished > all.highest[participant] ? all.highest[participant] : wished;
  }

  /** Returns how fast a rate falls when all its routes, with this summed ease, get dearer. */
  double slope(int participant, double summedEase) {
    return piece[participant] > ROUTES ? 0 : 1 / (1 / give[participant] + 1 / summedEase);
  }

  /** Takes another answer, and moves it by a part of a change in each route's price. */
  void step(int participant, Answers from, double[] change, double length) {
    int first = all.first[participant];
    int main = Integer.numberOfTrailingZeros(from.routes(participant));
    double common = change[main > Source.MAX_ROUTES ? first : first + main];
    boolean moves = common != 0;
    for (int at = first; at < all.first[participant + 1]; at++) {
      moves |= change[at] != common;
      push[at] = from.push[at] - ease[at] * length * (change[at] - common);
    }
    wish[participant] = from.wish[participant] - give[participant] * length * common;
    piece[participant] = from.piece[participant];
    if (moves) {
      balance(participant);
    }
  }

  /** Moves a participant's own price until its flows add up to the rate that it wishes. */
  void balance(int participant) {
    double wished = wish[participant];
    double gives = give[participant];
    double lowest = all.lowest[participant];
    double highest = all.highest[participant];
    double rate = rate(participant);
    double shift = 0;
    boolean clamped = gives == 0 || (rate != wished && rate > 0);
    if (clamped) {
      shift = shift(participant, rate, 0);
      double after = wished - gives * shift;
      clamped = gives == 0 || (rate == highest ? after >= highest : after <= lowest);
    }
    if (!clamped) {
      shift = shift(participant, wished, gives);
      double free = gives / (gives + usedEase) * usedPush + usedEase / (gives + usedEase) * wished;
      rate = free < lowest ? lowest : free > highest ? highest : free;
      clamped = rate != free && rate > 0;
      shift = clamped ? shift(participant, rate, 0) : shift;
    }
    wish[participant] = clamped ? wished - gives * shift : rate;
    piece[participant] = used | (!clamped ? 0 : rate == highest ? ABOVE : BELOW);
    apply(participant, shift, rate);
  }

  /**
   * Solves {@code sum of max(0, push + ease shift) = wished - gives shift}. The left side is
   * convex, so after Newton's first step routes only drop out.
   */
  private double shift(int participant, double wished, double gives) {
    int first = all.first[participant];
    int count = all.first[participant + 1] - first;
    int allowed = (1 << count) - 1;
    used = routes(participant) == 0 ? allowed : routes(participant);
    while (true) {
      usedEase = 0;
      usedPush = 0;
      for (int left = used; left != 0; left &= left - 1) {
        usedEase += ease[first + Integer.numberOfTrailingZeros(left)];
        usedPush += push[first + Integer.numberOfTrailingZeros(left)];
      }
      double shift = (wished - usedPush) / (usedEase + gives);
      int positive = 0;
      for (int k = 0; k < count; k++) {
        positive |= push[first + k] + ease[first + k] * shift > 0 ? 1 << k : 0;
      }
      allowed &= positive;
      if (allowed == used || (allowed == 0 && gives == 0)) {
        return shift;
      }
      used = allowed;
    }
  }

  /** The largest flow takes the rounding error, so that the flows add up to the rate. */
  private void apply(int participant, double shift, double rate) {
    int first = all.first[participant];
    int largest = first + Integer.numberOfTrailingZeros(used);
    double total = 0;
    for (int at = first; at < all.first[participant + 1]; at++) {
      double moved = push[at] + ease[at] * shift;
      boolean inUse = (used >> (at - first) & 1) != 0;
      push[at] = inUse == moved > 0 ? moved : 0;
      total += inUse ? push[at] : 0;
      largest = inUse && push[at] > push[largest] ? at : largest;
    }
    if (used != 0) {
      push[largest] = Math.max(0, rate - (total - push[largest]));
    }
  }
}
