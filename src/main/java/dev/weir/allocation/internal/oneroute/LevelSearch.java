package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.model.Status;

/** The links' search within one level: for prices, or under max-min for water levels. */
public interface LevelSearch {
  /** Searches until the residual is within the tolerance, or it has to stop. */
  Status run();

  /** Returns the residual of the last values that were accepted. */
  double residual();

  /** Returns a link's price or water level, or 0 if it has none. */
  double price(int link);

  boolean fills(int link);

  /** Ends the level at the last values that were accepted, scaled down wherever they overload. */
  OneRouteQuery.Settlement settlement();
}
