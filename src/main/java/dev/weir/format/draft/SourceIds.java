package dev.weir.format.draft;

import dev.weir.model.Ends;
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
      draft.statedDemands.set(
          sources.size(), source != null && draft.demands.get(i).statesAmount());
      if (source != null && nameless.get(i)) {
        String id =
            draft.demands.get(i).named() ? ids.fresh(source.id()) : byEnds(source, topology, ids);
        sources.add(source.withId(id));
      } else if (source != null) {
        sources.add(source);
      }
    }
    return sources;
  }

  private static String byEnds(Source source, Topology topology, UniqueIds ids) {
    Demand.Between ends = ends(source, topology);
    return ends == null
        ? ids.fresh(String.join("+", source.route()))
        : ids.between(ends.from(), ends.to());
  }

  /** Returns the nodes that a source joins; null if the links of its first route do not say. */
  static Demand.@Nullable Between ends(Source source, Topology topology) {
    Ends ends = source.ends();
    return ends == null
        ? topology.ends(source.route())
        : new Demand.Between(ends.from(), ends.to());
  }
}
