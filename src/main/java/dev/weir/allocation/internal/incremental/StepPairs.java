package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.StepRule;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;

/** Reads the pairs of numbers in a step rule, as flags and job options spell them. */
public final class StepPairs {
  private StepPairs() {}

  /** Reads {@code A,B}. The name is for messages. */
  public static StepRule withExponents(StepRule rule, String name, String text) {
    double[] pair = parse(name, text);
    return rule.withExponents(pair[0], pair[1]);
  }

  /** Reads {@code A0,L0}. The name is for messages. */
  public static StepRule withScales(StepRule rule, String name, String text) {
    double[] pair = parse(name, text);
    return rule.withScales(pair[0], pair[1]);
  }

  private static double[] parse(String name, String text) {
    int comma = text.indexOf(',');
    try {
      return new double[] {
        Double.parseDouble(text.substring(0, Math.max(comma, 0))),
        Double.parseDouble(text.substring(comma + 1))
      };
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          name + " must be two numbers with a comma between them, but is " + Text.quote(text));
    }
  }
}
