package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Projection;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Settings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Steps 1 and 2 of Iiduka's Algorithm 2, for the sources of a task whose links all exist. */
public final class IncrementalSources implements SourceMethod {
  private final SourceTable table;
  private final Settings settings;
  private final int[] slots;

  public IncrementalSources(SourceTable table, Settings settings) {
    this.table = table;
    this.settings = settings;
    double[] present = Vectors.filled(table.routes.linkCount(), 1);
    slots =
        IntStream.range(0, table.size)
            .filter(slot -> table.route[slot] != SourceTable.VACANT)
            .filter(slot -> table.routes.least(table.route[slot], present) > 0)
            .toArray();
  }

  private Reply.Members members() {
    int[] routeStarts = table.routes.starts();
    int[] hops = new int[slots.length];
    IntArrayList links = new IntArrayList();
    double heaviest = 0;
    double weights = 0;
    for (int i = 0; i < slots.length; i++) {
      int route = table.route[slots[i]];
      hops[i] = table.routes.length(route);
      links.addElements(links.size(), table.routes.links(), routeStarts[route], hops[i]);
      weights += table.weight.at(slots[i]);
      if (table.demand.at(slots[i]) > 0) {
        heaviest = Math.max(heaviest, 1 / table.yielding(slots[i], settings.shortfall()));
      }
    }
    double[] ceilings = Arrays.stream(slots).mapToDouble(table::ceiling).toArray();
    return new Reply.Members(
        new int[] {slots.length}, hops, links.toIntArray(), ceilings, heaviest, weights);
  }

  @Override
  public Projection gradient(Query<?> query) {
    if (!(query instanceof Query.Iterate iterate)) {
      return this::members;
    }
    double[] rates = iterate.rates()[0].clone();
    for (int i = 0; i < slots.length; i++) {
      double offset = table.offset.at(slots[i]);
      double held = offset > 0 ? rates[i] + offset : Math.max(rates[i], iterate.leastRate());
      double gradient = table.weight.at(slots[i]) / Vectors.power(held, settings.alpha());
      rates[i] = bounded(rates[i] + iterate.utilityStep() * gradient);
    }
    return () -> {
      for (int i = 0; i < slots.length; i++) {
        double missing = table.demand.at(slots[i]) - rates[i];
        if (missing > 0) {
          double weight = 1 / table.yielding(slots[i], settings.shortfall());
          rates[i] = bounded(rates[i] + iterate.demandStep() * weight * missing);
        }
      }
      return new Reply.Moved(rates);
    };
  }

  /** A step scale that is far too large must not make the iterate infinite. */
  private static double bounded(double rate) {
    return rate < 1e200 ? rate : 1e200;
  }

  @Override
  public double[] finish(Finish step) {
    double[] rates = new double[table.size];
    for (int i = 0; i < slots.length; i++) {
      rates[slots[i]] = step.rates()[0][i];
    }
    return rates;
  }
}
