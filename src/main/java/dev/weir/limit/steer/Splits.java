package dev.weir.limit.steer;

import dev.weir.limit.core.Shaper.Grant;
import dev.weir.model.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The share of each next hop of each rule, as the last allocation that carried anything had it. */
final class Splits {
  private final Consumer<String> notes;
  private final Map<SteeringRule, Map<NextHop, Double>> shares = new HashMap<>();
  private final Set<String> told = new HashSet<>();

  Splits(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Takes the shares of a route that an earlier agent has left. */
  void inherit(SteeringRule rule, Map<NextHop, Integer> weights) {
    Map<NextHop, Double> kept = new HashMap<>();
    weights.forEach((hop, weight) -> kept.put(hop, (double) weight));
    if (rule.hops().stream().anyMatch(kept::containsKey)) {
      shares.put(rule, kept);
    }
  }

  void take(SteeringRule rule, Grant grant) {
    Map<NextHop, Double> given = new HashMap<>();
    for (int route = 0; route < Math.min(grant.split().size(), grant.routes().size()); route++) {
      double share = grant.split().get(route);
      String link = grant.routes().get(route).get(0);
      NextHop hop = rule.hop(link);
      if (share > 0 && hop != null) {
        given.merge(hop, share, Double::sum);
      } else if (share > 0) {
        noteOnce(
            "source %s has traffic on a route that starts on link %s, for which the rule for %s has no next hop"
                .formatted(Text.quote(rule.source()), Text.quote(link), rule.destination().text()));
      }
    }
    if (!given.isEmpty()) {
      shares.put(rule, given);
    }
  }

  private void noteOnce(String note) {
    if (told.add(note)) {
      notes.accept(note);
    }
  }

  /**
   * Returns the weights of a rule's next hops that can be used. If none of them has a share they
   * count alike, since traffic must not stop.
   */
  Map<NextHop, Integer> weights(SteeringRule rule, Predicate<NextHop> isUsable) {
    Map<NextHop, Double> wanted = shares.getOrDefault(rule, rule.fallback());
    Map<NextHop, Double> usable = new LinkedHashMap<>();
    rule.hops().stream()
        .filter(isUsable)
        .forEach(hop -> usable.put(hop, wanted.getOrDefault(hop, 0.0)));
    if (usable.values().stream().allMatch(share -> share == 0)) {
      usable.replaceAll((hop, share) -> 1.0);
    }
    return HopWeights.nearest(usable);
  }
}
