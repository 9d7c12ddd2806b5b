package dev.weir.web.view;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.explain.Comparison;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Text;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Who would lose if a link had another capacity.
 *
 * @param losers those who would lose most of their demand, and then of their rate
 */
public record EditPreview(String headline, List<Loser> losers, List<String> totals) {
  private static final int NAMED = 6;

  /** Past this size, two solves would take too much from a job in the same process. */
  private static final int LARGEST = 300_000;

  private static final SolverOptions PATIENT =
      SolverOptions.DEFAULT.withTimeLimit(Duration.ofSeconds(10));

  record Loser(String id, String summary) {}

  /** Solves the network with and without the edit. */
  public static EditPreview of(Situation situation, Link edited) {
    if (ExplanationView.size(situation) > LARGEST) {
      return new EditPreview(
          "The network is too large to try this here. The link carries %s for %s."
              .formatted(
                  situation.amount(situation.use(edited.id()).load()),
                  Text.count(situation.crowd(edited.id()).count(), "source")),
          List.of(),
          List.of());
    }
    Network network = situation.network();
    List<Link> links =
        network.links().stream()
            .map(link -> link.id().equals(edited.id()) ? edited : link)
            .toList();
    Comparison comparison =
        new Comparison(
            solved(network), solved(network.with(network.settings(), links, network.sources())));
    List<Comparison.Move> losers = comparison.losers();
    long hurt = losers.stream().filter(move -> move.now().shortfall() > 0).count();
    String headline =
        losers.isEmpty()
            ? "No source would lose."
            : String.format(
                Locale.ROOT,
                "%s would get less, and %,d of them would lack some of their demand.",
                Text.count(losers.size(), "source"),
                hurt);
    return new EditPreview(
        headline,
        losers.stream()
            .sorted(
                Comparator.comparingDouble(move -> move.was().shortfall() - move.now().shortfall()))
            .limit(NAMED)
            .map(move -> loser(situation, move))
            .toList(),
        comparison.totals());
  }

  private static Situation solved(Network network) {
    return Situation.of(network, LocalEngine.solve(network, PATIENT));
  }

  private static Loser loser(Situation situation, Comparison.Move move) {
    Flow now = move.now();
    return new Loser(
        now.id(),
        situation.fromTo(move.was().rate(), now.rate())
            + (now.shortfall() > 0 ? ", " + situation.amount(now.shortfall()) + " short" : ""));
  }
}
