package dev.weir.explain;

import dev.weir.format.units.Amounts;
import dev.weir.model.Labels;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;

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
    String are = diagnosis.links().size() == 1 ? " is" : " are";
    return switch (diagnosis.cause()) {
      case MISSING_LINK -> "Its route names " + links + ", which" + are + " not in the topology.";
      case DEAD_LINK -> links + are + " down (capacity 0), and its route is fixed.";
      case CEILING ->
          "Its maxRate is "
              + situation.amount(source.maxRate())
              + ", and no link holds it below that.";
      case OUTRANKED ->
          "Demands of priority %s filled %s before its own priority, %s, had its turn."
              .formatted(diagnosis.level(), links, source.priority());
      case SHORTFALL ->
          "The demands of priority "
              + source.priority()
              + " do not fit on "
              + links
              + ". "
              + loss();
      case NO_SURPLUS ->
          "Demands of priority %s filled %s. All demands come before fair sharing."
              .formatted(diagnosis.level(), links);
      case DEMAND ->
          "Its fair share of %s would be %s, but a demand that fits is always met."
              .formatted(
                  links,
                  situation.amount(Diagnosis.fairShare(situation, source, diagnosis.price())));
      case SHARING -> sharing();
      case UNSETTLED ->
          "The status is %s. The rate is within capacity, but the prices do not prove it optimal."
              .formatted(Labels.of(situation.status()));
    };
  }

  private String loss() {
    boolean relative = situation.settings().shortfall() == Shortfall.RELATIVE;
    String rule =
        "Sources with the same bottlenecks and demandWeight lose the same "
            + (relative ? "part of their demand" : "amount");
    String weight = " Its demandWeight is " + Amounts.number(source.demandWeight()) + ".";
    return rule + (flow.rate() == 0 ? ", which is all that this one asks for." : ".") + weight;
  }

  private String sharing() {
    String rule =
        "The demands leave room on %s, so rates there rise by weight until none is left. Its weight is %s."
            .formatted(links, Amounts.number(source.weight()));
    return source.offset() == 0
        ? rule
        : rule
            + " Its offset counts as "
            + situation.amount(source.offset())
            + " that it already has.";
  }
}
