package dev.weir.allocation.internal.interior;

/**
 * The links of one level.
 *
 * @param room what the level's sources may put on each
 * @param open how many come first and may have slack. The rest filled up at an earlier level, carry
 *     exactly their room, and have a price of either sign
 */
public record ContestedLinks(double[] capacity, double[] room, int open) {
  int size() {
    return capacity.length;
  }
}
