package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The links' search within one level: for prices, or under max-min for water levels. */
public interface LevelSearch {
  /** Returns the values to try. The first quote of a level names its links. */
  Step.Quote quote(int level, int @Nullable [] named);

  /** Takes the replies to the last quote. Returns how the search ended, or null to go on. */
  @Nullable Status hear(List<StepReply> replies);

  /** Returns the residual of the last values that were accepted. */
  double residual();

  /** Returns a link's price or water level, or 0 if it has none. */
  double price(int link);

  boolean fills(int link);

  /** Ends the level at the last values that were accepted, scaled down wherever they overload. */
  Step.Settlement settlement(int level, int @Nullable [] unnamed);
}
