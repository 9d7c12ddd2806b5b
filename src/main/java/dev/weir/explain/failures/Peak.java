package dev.weir.explain.failures;

import dev.weir.format.Moment;
import dev.weir.model.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * The least peak: the lowest that the highest utilisation can be, if every demand that has a route
 * is carried in full. It may be over 1.
 *
 * @param when the matrix of a series that has it
 */
public record Peak(double value, Status status, @Nullable Moment when) {
  /** Further digits are the solver's noise, which would shuffle peaks that are the same. */
  private static final MathContext DIGITS = new MathContext(8);

  public Peak {
    value = new BigDecimal(value, DIGITS).doubleValue();
  }

  /** Returns the higher peak, which is proved only if both are. */
  public Peak orHigher(Peak later) {
    Peak higher = later.value > value ? later : this;
    return new Peak(higher.value, status == Status.OPTIMAL ? later.status : status, higher.when);
  }
}
