package dev.weir.explain;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.StateOverride;
import dev.weir.model.overlay.Overrides;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Says which {@code demand/} and {@code state/} records bear on a source. */
public final class StandIns {
  private StandIns() {}

  /** Returns a sentence for its demand, and one for each link that it uses or would use. */
  public static List<String> of(Flow flow, Situation situation, Overrides overrides) {
    List<String> sentences = new ArrayList<>();
    Double own = overrides.ownDemands().get(flow.id());
    if (own != null) {
      sentences.add(
          "Its demand of %s is from the record demand/%s, and stands in for its own %s."
              .formatted(
                  situation.amount(flow.source().demand()), flow.id(), situation.amount(own)));
    }
    Stream.concat(flow.allRoutes().stream(), usualRoutes(flow, situation, overrides).stream())
        .flatMap(List::stream)
        .distinct()
        .forEach(
            id -> {
              Link link = overrides.ownLinks().get(id);
              StateOverride state = overrides.states().get(id);
              if (link != null && state != null) {
                sentences.add(describe(state, link, situation));
              }
            });
    return sentences;
  }

  /** Found routes go round a link that is down, so only those without the records would name it. */
  private static List<List<String>> usualRoutes(
      Flow flow, Situation situation, Overrides overrides) {
    if (flow.source().ends() == null || overrides.ownLinks().isEmpty()) {
      return List.of();
    }
    List<Link> own =
        situation.links().stream()
            .map(link -> overrides.ownLinks().getOrDefault(link.id(), link))
            .toList();
    Network alone =
        new Network(
            situation.settings(),
            own,
            List.of(flow.source().withGroup(null)),
            List.of(),
            List.of());
    return Objects.requireNonNullElse(
        LocalEngine.solve(alone, SolverOptions.DEFAULT).sources().get(0).routes(), List.of());
  }

  private static String describe(StateOverride state, Link own, Situation situation) {
    Double capacity = state.capacity();
    return "The record state/%s makes %s %s%s; its own state is %s%s."
        .formatted(
            own.id(),
            own.id(),
            Labels.of(state.state()),
            capacity == null ? "" : ", with a capacity of " + situation.amount(capacity),
            Labels.of(own.state()),
            capacity == null ? "" : ", with " + situation.amount(own.capacity()));
  }
}
