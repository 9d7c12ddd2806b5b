package dev.weir.allocation.internal.split;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.interior.Goal;
import dev.weir.allocation.internal.interior.InteriorSources;
import dev.weir.allocation.internal.round.InteriorStep;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.round.SplitStep;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.round.Wishes;
import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Split;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source side of a solve with several routes: takes a task's sources through the levels. */
public final class SplitSources implements SourceMethod {
  private final Settings settings;
  private final Flows flows;
  private final boolean[] full;
  private @Nullable Participants participants;
  private @Nullable InteriorSources interior;
  private @Nullable CalmSplits calm;
  private double[] extra = {};

  public SplitSources(SourceTable table, Step.Begin begin) {
    settings = begin.settings();
    flows = new Flows(table, begin.bounds());
    full = new boolean[flows.linkCount];
  }

  @Override
  public StepReply open() {
    int levels = 0;
    for (int source = 0; source < flows.size; source++) {
      int priority = flows.table.priority[flows.slot[source]];
      levels |= Participants.mayRise(flows, source, priority) ? 1 << priority : 0;
      levels |=
          Participants.mayRise(flows, source, LinkStatus.SHARING) ? 1 << LinkStatus.SHARING : 0;
      boolean chooses = flows.rate[source] > 0 && Integer.bitCount(flows.open[source]) > 1;
      levels |= chooses ? 1 << Levels.PREFERENCE : 0;
    }
    return new SplitReply.Settled(flows.loads(flows.flow), levels);
  }

  @Override
  public Wishes gradient(Step step) {
    return () ->
        step instanceof InteriorStep inner
            ? requireNonNull(interior).answer(inner)
            : answer((SplitStep) step);
  }

  private StepReply answer(SplitStep step) {
    if (step instanceof SplitStep.Survey survey) {
      return survey(survey);
    }
    if (step instanceof SplitStep.Open open) {
      interior =
          new InteriorSources(requireNonNull(participants).problem(open.links()), open.shares());
      return interior.open();
    }
    if (step instanceof SplitStep.Keep keep) {
      if (calm == null) {
        calm = new CalmSplits(flows, keep.noise());
      }
      calm.refuse(marks(keep.refused()), keep.firm());
      return new SplitReply.Loads(flows.loads(flows.flow));
    }
    if (step instanceof SplitStep.Abandon) {
      return abandon(requireNonNull(participants), requireNonNull(interior));
    }
    if (step instanceof SplitStep.Fill fill) {
      fill(fill.scales());
    } else {
      settle((SplitStep.Settle) step);
    }
    interior = null;
    return open();
  }

  private boolean[] marks(int[] links) {
    boolean[] marks = new boolean[flows.linkCount];
    for (int link : links) {
      marks[link] = true;
    }
    return marks;
  }

  private StepReply survey(SplitStep.Survey survey) {
    int[] contested = survey.contested();
    if (contested == null) {
      participants = new Participants(flows, settings, survey.level());
    } else {
      requireNonNull(participants).dropUncontested(marks(contested));
    }
    return requireNonNull(participants).wants();
  }

  private void settle(SplitStep.Settle step) {
    InteriorSources solved = interior;
    Participants level = requireNonNull(participants);
    if (solved != null && step.last()) {
      solved.keep();
    }
    for (int link : step.full()) {
      full[link] = true;
    }
    int route = 0;
    for (int participant = 0; solved != null && participant < level.size(); participant++) {
      int source = level.source(participant);
      for (int left = flows.open[source]; left != 0; left &= left - 1, route++) {
        boolean empty =
            step.extent() != SplitStep.Extent.CEILINGS
                && solved.isEmpty(participant, route, step.accuracy())
                && (step.extent() == SplitStep.Extent.ALL || solved.isDear(route));
        flows.flow[flows.first[source] + Integer.numberOfTrailingZeros(left)] =
            empty ? 0 : solved.flow(route);
        flows.open[source] &= empty ? ~(left & -left) : ~0;
      }
      boolean waits = step.extent() == SplitStep.Extent.DEAREST && !flows.usesAny(source, full);
      boolean rose = level.rises(source) && !waits;
      flows.setRate(source, rose ? risenRate(level, source, step) : flows.rate[source]);
    }
    for (int source = 0; step.full().length > 0 && source < flows.size; source++) {
      flows.meetFullLinks(source, full);
    }
  }

  /** An iterate only comes near a bound, so a rate that is within its accuracy is put on it. */
  private double risenRate(Participants level, int source, SplitStep.Settle step) {
    double floor = flows.rate[source];
    double ceiling = level.ceiling(source);
    double rate =
        level.goal() == Goal.WATER
            ? level.weight(source) * step.height() - level.base(source)
            : flows.sum(source, flows.open[source], flows.flow);
    double near = 4 * step.accuracy();
    return rate >= ceiling * (1 - near) ? ceiling : rate <= floor * (1 + near) ? floor : rate;
  }

  /** Only what is above the floors is scaled to fit, so earlier levels keep what they got. */
  private StepReply abandon(Participants level, InteriorSources reached) {
    extra = new double[flows.flow.length];
    int route = 0;
    for (int participant = 0; participant < level.size(); participant++) {
      int source = level.source(participant);
      for (int left = flows.open[source]; left != 0; left &= left - 1) {
        extra[flows.first[source] + Integer.numberOfTrailingZeros(left)] = reached.flow(route++);
      }
      double rate = flows.sum(source, flows.open[source], extra);
      double part = Math.max(0, Math.min(rate, level.ceiling(source)) - flows.rate[source]) / rate;
      for (int at = flows.first[source]; at < flows.first[source + 1]; at++) {
        extra[at] *= part;
      }
    }
    return new SplitReply.Loads(flows.loads(extra));
  }

  private void fill(double[] scales) {
    for (int source = 0; source < flows.size; source++) {
      flows.scale(source, scales, extra);
      double ceiling = flows.table.ceiling.at(flows.slot[source]);
      flows.rate[source] =
          Math.min(flows.rate[source] + flows.sum(source, flows.open[source], extra), ceiling);
    }
    Vectors.addScaled(flows.flow, 1, extra);
  }

  @Override
  public double[] finish(Step.Finish step) {
    SourceTable table = flows.table;
    double[] scales = requireNonNull(step.settlement()).scales();
    double[] rates = new double[table.size];
    Split[] splits = new Split[table.size];
    for (int source = 0; source < flows.size; source++) {
      int slot = flows.slot[source];
      boolean fell = scales.length > 0 && flows.scale(source, scales, flows.flow);
      rates[slot] =
          fell
              ? Math.min(flows.sum(source, flows.open[source], flows.flow), flows.rate[source])
              : flows.rate[source];
      RouteSet set = table.set(slot);
      double[] own = Arrays.copyOfRange(flows.flow, flows.first[source], flows.first[source + 1]);
      splits[slot] = new Split(set == null ? List.of() : set.routes, rates[slot], own);
      if (calm != null && calm.isKept(source)) {
        splits[slot].bottleneck = requireNonNull(table.split(slot)).bottleneck;
      }
    }
    table.splits = splits;
    return rates;
  }
}
