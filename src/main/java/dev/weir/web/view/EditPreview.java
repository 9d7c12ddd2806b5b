package dev.weir.web.view;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.explain.Comparison;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Network;
import dev.weir.model.Text;
import dev.weir.web.edit.Proposal;
import dev.weir.web.live.SourceNote;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Who would lose by an edit.
 *
 * @param losers those who would lose most of their demand, and then of their rate
 */
public record EditPreview(String headline, List<SourceNote> losers, List<String> totals) {
  private static final int NAMED = 6;

  /** Past this size, two solves would take too much from a job in the same process. */
  private static final int LARGEST = 300_000;

  private static final SolverOptions PATIENT =
      SolverOptions.DEFAULT.withTimeLimit(Duration.ofSeconds(10));

  /** Solves the network with and without the edit. */
  public static EditPreview of(Situation situation, Proposal proposal) {
    if (ExplanationView.size(situation) > LARGEST) {
      String loads =
          proposal.links().stream()
              .map(
                  link ->
                      " %s carries %s for %s."
                          .formatted(
                              link.id(),
                              situation.amount(situation.use(link.id()).load()),
                              Text.count(situation.crowd(link.id()).count(), "source")))
              .collect(Collectors.joining());
      return new EditPreview(
          "The network is too large to try this here." + loads, List.of(), List.of());
    }
    Network network = situation.network();
    Comparison comparison = new Comparison(solved(network), solved(proposal.applyTo(network)));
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

  private static SourceNote loser(Situation situation, Comparison.Move move) {
    Flow now = move.now();
    return new SourceNote(
        now.id(),
        situation.fromTo(move.was().rate(), now.rate())
            + (now.shortfall() > 0 ? ", " + situation.amount(now.shortfall()) + " short" : ""));
  }
}
