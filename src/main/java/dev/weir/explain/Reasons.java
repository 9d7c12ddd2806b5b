package dev.weir.explain;

import static java.util.Objects.requireNonNull;

import dev.weir.format.units.Amounts;
import dev.weir.model.Ends;
import dev.weir.model.Labels;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.List;

/** Puts a diagnosis into words. */
final class Reasons {
  private final Situation situation;
  private final Flow flow;
  private final Source source;
  private final Diagnosis diagnosis;
  private final String links;

  Reasons(Situation situation, Flow flow, Diagnosis diagnosis) {
    this.situation = situation;
    this.flow = flow;
    this.source = flow.source();
    this.diagnosis = diagnosis;
    this.links = Phrases.names(diagnosis.links());
  }

  /** Returns the rate against the demand. */
  String standing() {
    String rate = flow.rate() == 0 ? "nothing" : situation.amount(flow.rate());
    String demand = situation.amount(source.demand());
    if (source.demand() == 0) {
      return "gets " + rate + ", and has no demand.";
    }
    if (flow.rate() == 0) {
      return "gets nothing of the " + demand + " that it asks for.";
    }
    if (flow.shortfall() > 0) {
      return "gets %s of the %s that it asks for: %s short (%s)."
          .formatted(
              rate,
              demand,
              situation.amount(flow.shortfall()),
              Phrases.percent(flow.missingPart()));
    }
    double extra = flow.rate() - source.demand();
    return extra > Diagnosis.SAME * source.demand()
        ? "gets %s: its demand of %s, and %s more.".formatted(rate, demand, situation.amount(extra))
        : "gets " + rate + ", which is its demand.";
  }

  /** Returns why. */
  String reason() {
    boolean fixed = flow.isFixed();
    return switch (diagnosis.cause()) {
      case NO_PATH -> noPath(requireNonNull(source.ends()));
      case MISSING_LINK ->
          "Its %s %s, which %s not in the topology."
              .formatted(
                  fixed ? "route names" : "routes name",
                  links,
                  diagnosis.links().size() == 1 ? "is" : "are");
      case DEAD_LINK ->
          Phrases.are(diagnosis.links())
              + " down, and "
              + (fixed ? "its route is fixed." : "it has no other route.");
      case CEILING ->
          "Its maxRate is "
              + situation.amount(source.maxRate())
              + ", and no link holds it below that.";
      case NO_WEIGHT -> "It takes no part in fair sharing, so it gets its demand and no more.";
      case NO_SHARING -> "With sharing set to none, every source gets its demand and no more.";
      case OUTRANKED ->
          "Demands of priority %s filled %s before its own priority, %s, had its turn."
              .formatted(diagnosis.route().level(), links, source.priority());
      case SHORTFALL ->
          "The demands of priority %s do not fit on %s. %s"
              .formatted(source.priority(), links, loss());
      case NO_SURPLUS ->
          "Demands of priority %s filled %s. All demands come before fair sharing."
              .formatted(diagnosis.route().level(), links);
      case TARGET_LOAD ->
          "Demands have taken %s past the target load of %s, which sharing may not pass."
              .formatted(links, Phrases.percent(situation.settings().targetLoad()));
      case DEMAND ->
          "Its fair share of %s would be %s, but a demand that fits is always met."
              .formatted(
                  links,
                  situation.amount(
                      Diagnosis.fairShare(situation.settings(), source, diagnosis.route())));
      case SHARING -> sharing();
      case GROUP_CEILING ->
          new GroupReasons(situation).ceiling(situation.tenancy().atCeiling(flow).orElseThrow());
      case GROUP_GUARANTEE ->
          new GroupReasons(situation)
              .guarantee(
                  situation.tenancy().atGuarantee(source.group()).orElseThrow(), diagnosis.links());
      case GROUP_SHARE -> new GroupReasons(situation).share(source.group(), diagnosis.links());
      case UNSETTLED ->
          "The status is %s. The rate is within capacity, but it is not proved optimal."
              .formatted(Labels.of(situation.status()));
    };
  }

  private String noPath(Ends ends) {
    for (String node : List.of(ends.from(), ends.to())) {
      if (situation.links().stream()
          .noneMatch(link -> node.equals(link.from()) || node.equals(link.to()))) {
        return "No link has " + node + " as its from or to.";
      }
    }
    return "No path of links that are up leads from " + ends.from() + " to " + ends.to() + ".";
  }

  private String loss() {
    String weight = " Its demandWeight is " + Amounts.number(source.demandWeight()) + ".";
    Shortfall shortfall = situation.settings().shortfall();
    if (shortfall == Shortfall.MAX_MIN) {
      return "Rates there rise together, up to each demand, until none is left."
          + waterLevel("demandWeight")
          + weight;
    }
    String rule =
        "Sources with the same bottlenecks and demandWeight lose the same "
            + (shortfall == Shortfall.RELATIVE ? "part of their demand" : "amount");
    return rule + (flow.rate() == 0 ? ", which is all that this one asks for." : ".") + weight;
  }

  private String sharing() {
    String rule =
        "The demands leave room on %s, so rates there rise by weight until none is left.%s Its weight is %s."
            .formatted(links, waterLevel("weight"), Amounts.number(source.weight()));
    return source.offset() == 0
        ? rule
        : rule
            + " Its offset counts as "
            + situation.amount(source.offset())
            + " that it already has.";
  }

  private String waterLevel(String weight) {
    Double water = diagnosis.route().water();
    return water == null
        ? ""
        : " They stop at a water level of %s for each unit of %s."
            .formatted(situation.amount(water), weight);
  }
}
