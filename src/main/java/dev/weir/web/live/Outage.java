package dev.weir.web.live;

import dev.weir.explain.Comparison.Move;
import dev.weir.explain.Flow;
import dev.weir.explain.Phrases;
import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What became of a link's traffic in the epoch in which it went down or began to drain. Only the
 * sources that crossed it count, so a link that gains from any other cause is no detour.
 *
 * @param sources the ids of those that sent traffic over it
 * @param rerouted how many of them now send more over some other link
 * @param largest the few that sent most over it
 * @param detours the links that took over a good part of what was moved
 */
public record Outage(
    Set<String> sources, int rerouted, List<SourceNote> largest, Set<String> detours) {
  private static final int NAMED = 5;

  /** A detour has gained at least this part of all that was moved. */
  private static final double DETOUR = 0.15;

  /** A gain below this part of the source's rate is rounding. */
  private static final double ROUNDING = 1e-6;

  /** Returns the outages by link: those of before that go on, and those that have just begun. */
  public static Map<String, Outage> between(
      Situation before, Situation after, Map<String, Outage> earlier) {
    Map<String, Outage> outages = new HashMap<>();
    Map<String, List<Move>> begun = new HashMap<>();
    boolean comparable = Objects.equals(before.settings().unit(), after.settings().unit());
    for (Link link : after.links()) {
      Link was = before.link(link.id());
      if (was == null || !isOut(link)) {
        continue;
      }
      Outage known = earlier.get(link.id());
      // A link that has drained has nothing left to move when it goes down.
      boolean hadTraffic = before.use(link.id()).load() > 0;
      if (comparable && (!isOut(was) || (link.isDown() && hadTraffic))) {
        begun.put(link.id(), new ArrayList<>());
      } else if (known != null) {
        outages.put(link.id(), known);
      }
    }
    if (!begun.isEmpty()) {
      findMoves(before, after, begun);
      begun.forEach((link, moves) -> outages.put(link, of(link, moves, after)));
    }
    return outages;
  }

  /** Tells whether a link is down or draining. */
  public static boolean isOut(Link link) {
    return link.isDown() || link.state() == LinkState.DRAINING;
  }

  private static void findMoves(Situation before, Situation after, Map<String, List<Move>> byLink) {
    Map<String, Flow> crossed = new HashMap<>();
    for (Flow flow : before.flows()) {
      if (flow.routesInUse().stream().flatMap(List::stream).anyMatch(byLink::containsKey)) {
        crossed.put(flow.id(), flow);
      }
    }
    for (Flow now : after.flows()) {
      Flow was = crossed.get(now.id());
      if (was != null) {
        Move move = new Move(was, now);
        for (String link : was.partsByLink().keySet()) {
          List<Move> moves = byLink.get(link);
          if (moves != null) {
            moves.add(move);
          }
        }
      }
    }
  }

  private static Outage of(String link, List<Move> moves, Situation after) {
    Map<String, Double> gains = new HashMap<>();
    double moved = 0;
    int rerouted = 0;
    for (Move move : moves) {
      Map<String, Double> own = gains(link, move);
      own.forEach((other, gain) -> gains.merge(other, gain, Double::sum));
      moved += own.values().stream().mapToDouble(gain -> gain).max().orElse(0);
      rerouted += own.isEmpty() ? 0 : 1;
    }
    double least = DETOUR * moved;
    gains.values().removeIf(gain -> gain < least);
    Comparator<Move> heaviestFirst = Comparator.comparingDouble(move -> -sent(move.was(), link));
    return new Outage(
        moves.stream().map(move -> move.now().id()).collect(Collectors.toUnmodifiableSet()),
        rerouted,
        moves.stream()
            .sorted(heaviestFirst)
            .limit(NAMED)
            .map(move -> note(link, move, after))
            .toList(),
        Set.copyOf(gains.keySet()));
  }

  private static SourceNote note(String link, Move move, Situation after) {
    String was = after.amount(move.was().rate());
    String now = after.amount(move.now().rate());
    String rate = was.equals(now) ? "still " + now : Phrases.fromTo(was, now);
    Set<String> gained = gains(link, move).keySet();
    return new SourceNote(
        move.now().id(),
        gained.isEmpty() ? rate : rate + ", moved to " + String.join(", ", gained));
  }

  /** Returns what each link has gained of the traffic that a source took off this one. */
  private static Map<String, Double> gains(String link, Move move) {
    double left = sent(move.was(), link) - sent(move.now(), link);
    Map<String, Double> gains = move.now().partsByLink();
    gains.replaceAll(
        (other, part) -> Math.min(left, part * move.now().rate() - sent(move.was(), other)));
    gains.values().removeIf(gain -> gain <= ROUNDING * move.was().rate());
    return gains;
  }

  private static double sent(Flow flow, String link) {
    return flow.rate() * flow.partsByLink().getOrDefault(link, 0.0);
  }
}
