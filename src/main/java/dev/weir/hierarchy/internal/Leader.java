package dev.weir.hierarchy.internal;

import dev.weir.hierarchy.Iterate;
import dev.weir.hierarchy.Outcome;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Schedule;
import dev.weir.hierarchy.vectors.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Starts each lap of one run, keeps the trace and decides when to stop. It holds no piece.
 *
 * <p>A token goes from the leader to each participant in turn, and back. That is one round. After
 * the last round, a closing lap measures the residual and leaves the point as it is.
 */
public final class Leader {
  private final Plan plan;
  private final List<Iterate> trace = new ArrayList<>();
  private double[] previous;

  public Leader(Plan plan) {
    this.plan = plan;
    this.previous = plan.start();
  }

  /** Runs all laps in the calling thread. */
  public Outcome run(List<Participant> participants) {
    for (Token token = first(); ; token = next(token)) {
      for (Participant participant : participants) {
        token = participant.pass(token);
      }
      if (token.measuring()) {
        return outcome(token);
      }
    }
  }

  /** Returns the token that starts the first round. */
  public Token first() {
    return token(1, false);
  }

  /** Takes a token back from a round, and starts the next round or the closing lap. */
  public Token next(Token back) {
    int round = back.round();
    double change = Vectors.distance(back.point(), previous);
    previous = back.point();
    boolean last = round == plan.stop().rounds() || change < plan.stop().change();
    if (last || round % plan.traceEvery() == 0) {
      trace.add(new Iterate(round, previous, change));
    }
    return token(last ? round : round + 1, last);
  }

  /** Returns the outcome, given the token that came back from the closing lap. */
  public Outcome outcome(Token back) {
    return new Outcome(trace, back.residual(), back.inexactCalls());
  }

  private Token token(int round, boolean measuring) {
    Schedule steps = plan.schedule();
    return new Token(
        round,
        measuring,
        steps.operatorStep(round - 1),
        steps.objectiveStep(round - 1),
        previous,
        0,
        0);
  }
}
