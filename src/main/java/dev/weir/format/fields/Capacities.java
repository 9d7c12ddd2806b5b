package dev.weir.format.fields;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a link's capacity from the first of some columns or attributes that has one. */
final class Capacities {
  private static final String ZOO_SPEED = "LinkSpeedRaw";

  /** SNMP's ifSpeed has 32 bits, and gives their greatest number for every faster link. */
  private static final double SATURATED = 4_294_967_295.0;

  private final Draft draft;
  private final Headings headings;
  private final int[] places;
  private final UnitColumn units;

  Capacities(Draft draft, Headings headings, int[] given, List<LinkFields.Values> edges) {
    this.draft = draft;
    this.headings = headings;
    IntStream highSpeed =
        IntStream.range(0, headings.size()).filter(i -> headings.key(i).equals("ifhighspeed"));
    places = IntStream.concat(IntStream.of(given), highSpeed).distinct().toArray();
    units = new UnitColumn(headings, places.length == 0 ? List.of() : edges, draft);
  }

  boolean reads(int place) {
    return place == units.place() || IntStream.of(places).anyMatch(own -> own == place);
  }

  /** Returns NaN if the edge has none. */
  double of(LinkFields.Values edge, Notation notation) {
    boolean isSaturated = false;
    for (int place : places) {
      String text = edge.get(place);
      if (draft.takesAsEmpty(text)) {
        continue;
      }
      boolean isZoo = headings.names().get(place).equalsIgnoreCase(ZOO_SPEED);
      Rate rate = Rate.parse(isZoo ? ZOO_SPEED : "capacity", text, notation);
      if (rate.unit() == null && rate.value() == SATURATED) {
        isSaturated = true;
        continue;
      }
      RateUnit unit = isZoo ? RateUnit.BIT : headings.unit(place);
      if (unit != null && !draft.rates.isStated()) {
        draft.rates.state(unit);
      }
      return units.convert(rate, unit, edge);
    }
    if (isSaturated && draft.options.defaultCapacity() == null) {
      throw new InvalidInputException(
          "4294967295 is what SNMP gives for any faster link; add ifHighSpeed, or give --default-capacity");
    }
    return Double.NaN;
  }
}
