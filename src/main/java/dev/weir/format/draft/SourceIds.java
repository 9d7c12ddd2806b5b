package dev.weir.format.draft;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the sources to which their file gave no id, or one that was taken. */
final class SourceIds {
  private SourceIds() {}

  /** Takes a source for each demand of the draft, or null for one that was left out. */
  static List<Source> assign(@Nullable Source[] routed, Draft draft, Topology topology) {
    UniqueIds ids = new UniqueIds();
    BitSet nameless = new BitSet();
    // All of Weir JSON's sources have ids, which the network itself checks.
    for (int i = 0; i < routed.length && draft.format != FileFormat.WEIR; i++) {
      Demand demand = draft.demands.get(i);
      if (!demand.named() || !ids.claim(demand.source().id())) {
        if (demand.named() && draft.format.isTypedByHand()) {
          throw draft.about(i, new InvalidInputException("id is repeated"));
        }
        nameless.set(i);
      }
    }
    List<Source> sources = new ArrayList<>(routed.length);
    for (int i = 0; i < routed.length; i++) {
      Source source = routed[i];
      if (source != null && nameless.get(i)) {
        String id =
            draft.demands.get(i).named()
                ? ids.fresh(source.id())
                : byRoute(source.route(), topology, ids);
        sources.add(withId(source, id));
      } else if (source != null) {
        sources.add(source);
      }
    }
    return sources;
  }

  private static String byRoute(List<String> route, Topology topology, UniqueIds ids) {
    Demand.Ends ends = topology.ends(route);
    return ends == null ? ids.fresh(String.join("+", route)) : ids.between(ends.from(), ends.to());
  }

  private static Source withId(Source old, String id) {
    return new Source(
        id,
        old.route(),
        old.demand(),
        old.demandWeight(),
        old.weight(),
        old.offset(),
        old.maxRate(),
        old.priority());
  }
}
