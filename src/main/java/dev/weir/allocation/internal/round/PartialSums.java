package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds some tasks' replies into one, which stands for them all at the link side. That pays for the
 * replies that have an entry for each pair of links, and are nearly all of a solve's bytes.
 */
public final class PartialSums {
  /** With fewer links, a reply is quicker to send than to hand to another thread. */
  private static final int FEWEST_LINKS = 100;

  private PartialSums() {}

  /** Tells whether the replies to a step are worth adding before they are sent. */
  public static boolean suit(Step step) {
    int links = 0;
    if (step instanceof Step.Quote quote) {
      links = quote.coupled() ? quote.prices().length : 0;
    } else if (step instanceof InteriorStep.Move move) {
      links = move.links().prices().length;
    } else if (step instanceof InteriorStep.Start start) {
      links = start.links().prices().length;
    }
    return links >= FEWEST_LINKS;
  }

  /** Returns as few replies as say the same. */
  public static List<StepReply> of(List<StepReply> replies) {
    StepReply kind = replies.get(0);
    if (kind instanceof InteriorReply.Linearised) {
      return List.of(linearised(StepReply.as(InteriorReply.Linearised.class, replies)));
    }
    if (kind instanceof StepReply.Flooded) {
      return List.of(flooded(StepReply.as(StepReply.Flooded.class, replies)));
    }
    List<StepReply> kept = new ArrayList<>();
    List<StepReply.Answer> paired = new ArrayList<>();
    List<PairCoupling> couplings = new ArrayList<>();
    for (StepReply reply : replies) {
      if (reply instanceof StepReply.Answer answer
          && answer.coupling() instanceof PairCoupling pairs) {
        paired.add(answer);
        couplings.add(pairs);
      } else {
        kept.add(reply);
      }
    }
    if (!paired.isEmpty()) {
      kept.add(
          new StepReply.Answer(
              Vectors.sum(paired, StepReply.Answer::load),
              Vectors.sum(paired, StepReply.Answer::slope),
              Vectors.sum(paired, StepReply.Answer::reach),
              PairCoupling.sum(couplings)));
    }
    return kept;
  }

  private static InteriorReply.Linearised linearised(List<InteriorReply.Linearised> tasks) {
    double claim = 0;
    double residual = 0;
    double leastWorth = Double.POSITIVE_INFINITY;
    for (InteriorReply.Linearised task : tasks) {
      claim += task.claim();
      residual = Math.max(residual, task.residual());
      leastWorth = Math.min(leastWorth, task.leastWorth());
    }
    return new InteriorReply.Linearised(
        Vectors.sum(tasks, InteriorReply.Linearised::load),
        Vectors.sum(tasks, InteriorReply.Linearised::pairs),
        InteriorReply.Effect.sum(tasks, InteriorReply.Linearised::drift),
        InteriorReply.Effect.sum(tasks, InteriorReply.Linearised::rise),
        claim,
        residual,
        leastWorth);
  }

  private static StepReply.Flooded flooded(List<StepReply.Flooded> tasks) {
    double[] load = Vectors.sum(tasks, StepReply.Flooded::load);
    double[] wakes = Vectors.filled(load.length, Double.POSITIVE_INFINITY);
    int[] starts = new int[load.length + 1];
    IntArrayList crossed = new IntArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    double[] row = new double[load.length];
    for (int limiter = 0; limiter < load.length; limiter++) {
      for (StepReply.Flooded task : tasks) {
        wakes[limiter] = Math.min(wakes[limiter], task.wakes()[limiter]);
        for (int entry = task.starts()[limiter]; entry < task.starts()[limiter + 1]; entry++) {
          int link = task.crossed()[entry];
          if (row[link] == 0) {
            crossed.add(link);
          }
          row[link] += task.weights()[entry];
        }
      }
      for (int entry = starts[limiter]; entry < crossed.size(); entry++) {
        weights.add(row[crossed.getInt(entry)]);
        row[crossed.getInt(entry)] = 0;
      }
      starts[limiter + 1] = crossed.size();
    }
    return new StepReply.Flooded(
        load, wakes, starts, crossed.toIntArray(), weights.toDoubleArray());
  }
}
