package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import java.util.ArrayList;
import java.util.List;

/** The answers of all tasks to one quote, summed. */
record Response(double[] load, double[] slope, double[] reach, List<Coupling> couplings) {
  static Response of(List<StepReply> reports) {
    List<double[]> loads = new ArrayList<>();
    List<double[]> slopes = new ArrayList<>();
    List<double[]> reaches = new ArrayList<>();
    List<Coupling> couplings = new ArrayList<>();
    for (StepReply report : reports) {
      StepReply.Answer answer = (StepReply.Answer) report;
      loads.add(answer.load());
      slopes.add(answer.slope());
      reaches.add(answer.reach());
      Coupling coupling = answer.coupling();
      if (coupling != null) {
        couplings.add(coupling);
      }
    }
    return new Response(Vectors.sum(loads), Vectors.sum(slopes), Vectors.sum(reaches), couplings);
  }

  /** Returns the couplings among some of the links, numbered by their place. */
  List<Coupling> among(int[] links) {
    int[] places = Vectors.places(links, load.length);
    List<Coupling> kept = new ArrayList<>();
    List<PairCoupling> pairs = new ArrayList<>();
    for (Coupling coupling : couplings) {
      if (coupling instanceof PairCoupling pair) {
        pairs.add(pair);
      } else {
        kept.add(coupling.restrict(places, links.length));
      }
    }
    if (!pairs.isEmpty()) {
      kept.add(PairCoupling.sum(pairs).restrict(places, links.length));
    }
    return kept;
  }
}
