package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.model.LinkStatus;
import java.util.ArrayList;
import java.util.List;

/** The survey of all tasks, summed for the first level that any of them has next. */
public record LevelWants(int level, double[] load, double[] wanted, double[] share, double[] held) {
  public static LevelWants of(List<StepReply> reports) {
    int level = LinkStatus.SHARING;
    List<double[]> loads = new ArrayList<>();
    for (StepReply report : reports) {
      level = Math.min(level, ((StepReply.Wants) report).level());
      loads.add(((StepReply.Wants) report).load());
    }
    List<double[]> wanted = new ArrayList<>();
    List<double[]> shares = new ArrayList<>();
    List<double[]> held = new ArrayList<>();
    for (StepReply report : reports) {
      if (report instanceof StepReply.Wants wants && wants.level() == level) {
        wanted.add(wants.wanted());
        shares.add(wants.share());
        held.add(wants.held());
      }
    }
    return new LevelWants(
        level, Vectors.sum(loads), Vectors.sum(wanted), Vectors.sum(shares), Vectors.sum(held));
  }
}
