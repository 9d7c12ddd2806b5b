package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;

/**
 * Complementary pairs: a quantity and its multiplier, both positive, of which at least one is 0 at
 * the optimum. The central path holds each product at the same multiple of the pair's weight.
 */
final class Pairs {
  /** Below this part of its size, a quantity that still shrinks is taken to be on its way to 0. */
  private static final double SUSPECT = 1e-4;

  final int size;
  final double[] value;
  final double[] dual;
  final double[] weight;
  final double[] valueStep;
  final double[] dualStep;

  /** What the step is to add to each product, to first order. */
  final double[] aim;

  Pairs(int size) {
    this.size = size;
    value = new double[size];
    dual = new double[size];
    weight = new double[size];
    valueStep = new double[size];
    dualStep = new double[size];
    aim = new double[size];
  }

  /** Puts a pair on the central path, at a mean gap of 1. */
  void start(int pair, double startValue, double pathWeight) {
    value[pair] = startValue;
    weight[pair] = pathWeight;
    dual[pair] = pathWeight / startValue;
  }

  /** Sets the aims to {@code closing * -value * dual + target * weight - trust * (last step)^2}. */
  void aimAt(double closing, double target, double trust) {
    for (int i = 0; i < size; i++) {
      aim[i] =
          target * weight[i] - closing * value[i] * dual[i] - trust * valueStep[i] * dualStep[i];
    }
  }

  /** Returns how far the step can go before a pair reaches 0. */
  double longest() {
    double steepest = 0;
    for (int i = 0; i < size; i++) {
      if (-valueStep[i] > steepest * value[i]) {
        steepest = -valueStep[i] / value[i];
      }
      if (-dualStep[i] > steepest * dual[i]) {
        steepest = -dualStep[i] / dual[i];
      }
    }
    return 1 / steepest;
  }

  /** Returns the summed products over weights, as a polynomial in the length of the step. */
  double[] gap() {
    double now = 0;
    double linear = 0;
    double square = 0;
    for (int i = 0; i < size; i++) {
      double inverse = 1 / weight[i];
      now += value[i] * dual[i] * inverse;
      linear += (value[i] * dualStep[i] + dual[i] * valueStep[i]) * inverse;
      square += valueStep[i] * dualStep[i] * inverse;
    }
    return new double[] {now, linear, square};
  }

  void move(double length) {
    Vectors.addScaled(value, length, valueStep);
    Vectors.addScaled(dual, length, dualStep);
  }

  /**
   * Returns how far a pair is from having one side at 0, against a typical size and worth. Where
   * both go to 0 it waits for the quantity, so that a link that is just full counts as full.
   */
  double unsettled(int pair, double typicalSize, double worth) {
    double part = value[pair] / typicalSize;
    boolean vanishing = part < SUSPECT && valueStep[pair] < -0.25 * value[pair];
    double other = dual[pair] / worth;
    return vanishing || part < other ? part : other;
  }
}
