package dev.weir.format.graph;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Text;

/** The meaning that SNDlib's two forms share. */
final class SndlibEntries {
  /** This is a price for each unit of flow and no metric, so routes go by it only on request. */
  static final String ROUTING_COST = "routingCost";

  private SndlibEntries() {}

  /**
   * SNDlib writes 0 for a link on which nothing is installed yet, which is not a link that is down.
   */
  static Draft.Edge edge(String id, Demand.Between ends, double installed, double cost, int line) {
    return new Draft.Edge(
        id, ends.from(), ends.to(), installed == 0 ? Double.NaN : installed, cost, true, line);
  }

  /** The unit is free text, so one that is not a rate leaves the numbers plain. */
  static void stateUnit(String name, Draft draft) {
    RateUnit unit = RateUnit.named(name);
    if (unit == null) {
      draft.note("unit " + Text.quote(name) + " is not known, so the numbers are taken as plain");
    } else {
      draft.rates.state(unit);
    }
  }
}
