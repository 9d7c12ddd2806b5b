package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;

/**
 * The step sizes of round n = 0, 1, …: each is its scale divided by (n + 1) to its exponent.
 *
 * <p>The paper's conditions hold when 0 &lt; a &lt; ½ and a &lt; b &lt; 1 − a. The scales are free,
 * because multiplying a level by a constant does not change the answer.
 *
 * @param operatorExponent a, for the middle level
 * @param objectiveExponent b, for the objectives
 * @param operatorScale α₀
 * @param objectiveScale λ₀
 */
public record Schedule(
    double operatorExponent, double objectiveExponent, double operatorScale, double objectiveScale)
    implements Serializable {
  /** Refuses a schedule for which convergence is not proved. */
  public Schedule {
    Vectors.require(
        operatorExponent > 0 && operatorExponent < 0.5,
        "the exponents need 0 < a < 1/2, but a is " + operatorExponent);
    Vectors.require(
        objectiveExponent > operatorExponent && operatorExponent + objectiveExponent < 1,
        "the exponents need a < b < 1 - a, but a is "
            + operatorExponent
            + " and b is "
            + objectiveExponent);
    Vectors.requirePositive("operatorScale", operatorScale);
    Vectors.requirePositive("objectiveScale", objectiveScale);
  }

  /** Takes the exponents a and b, with both scales 1. */
  public Schedule(double operatorExponent, double objectiveExponent) {
    this(operatorExponent, objectiveExponent, 1, 1);
  }

  /** Returns the middle level's step in a round, counted from 0. */
  public double operatorStep(int round) {
    // StrictMath gives the same bits on every machine of a cluster.
    return operatorScale / StrictMath.pow(round + 1.0, operatorExponent);
  }

  /** Returns the objectives' step in a round, counted from 0. */
  public double objectiveStep(int round) {
    return objectiveScale / StrictMath.pow(round + 1.0, objectiveExponent);
  }
}
