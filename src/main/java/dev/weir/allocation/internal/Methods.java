package dev.weir.allocation.internal;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.incremental.IncrementalLinks;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.split.SplitLinks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.rules.IncrementalLimits;

/** Chooses the method for a solve. A new method is entered here and in {@link SourceSide}. */
public final class Methods {
  private Methods() {}

  /** Prepares a solve from the table's prices. The solve leaves its own prices there. */
  public static LinkSide linkSide(LinkTable links, Settings settings, SolverOptions options) {
    LinkSide oneRoute =
        options.method() == Method.NEWTON
            ? new OneRouteLinks(links, settings, options)
            : new IncrementalLinks(links, settings, options);
    return new NegotiatedSolve(links, oneRoute, new SplitLinks(links, settings, options));
  }

  /** Refuses a network that the method cannot solve. */
  public static void check(Network network, SolverOptions options) {
    if (options.method() == Method.NEWTON) {
      return;
    }
    IncrementalLimits.check(network.settings());
    Source first = null;
    for (Source source : network.sources()) {
      IncrementalLimits.check(source);
      if (source.demand() > 0 && first == null) {
        first = source;
      } else if (source.demand() > 0 && first != null && source.priority() != first.priority()) {
        throw new InvalidInputException(
            "the incremental method takes one priority, but sources %s and %s have %s and %s"
                .formatted(
                    Text.quote(first.id()),
                    Text.quote(source.id()),
                    first.priority(),
                    source.priority()));
      }
    }
  }
}
