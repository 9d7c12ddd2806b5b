package dev.weir.explain;

import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The sources that cross one link, in sums. */
public final class LinkTraffic {
  /** The heaviest users that are named beside the source that is being explained. */
  private static final int NAMED = 3;

  private final double[] asked = new double[Source.LAST_PRIORITY + 1];
  private final List<Flow> heaviest = new ArrayList<>();
  private double lightest;
  private final String link;
  private int count;
  private boolean limits;

  LinkTraffic(String link) {
    this.link = link;
  }

  void add(Flow flow) {
    Source source = flow.source();
    count++;
    limits |= flow.state() != SourceState.MET && link.equals(flow.bottleneck());
    asked[source.priority()] += Math.min(source.demand(), source.maxRate());
    if (flow.rate() > lightest) {
      heaviest.add(flow);
      heaviest.sort(Comparator.comparingDouble(Flow::rate).reversed());
      if (heaviest.size() > NAMED + 1) {
        lightest = heaviest.remove(NAMED + 1).rate();
      }
    }
  }

  /** Returns how many sources cross the link. */
  public int count() {
    return count;
  }

  /** Tells whether the link is the bottleneck of a source that lacks some of its demand. */
  public boolean isBottleneckOfShortfall() {
    return limits;
  }

  /** Returns the sum of all demands, each counted up to its ceiling. */
  public double demand() {
    return demandUpTo(Source.LAST_PRIORITY);
  }

  /** Returns the sum of the demands of this priority and of those that are served before it. */
  double demandUpTo(int priority) {
    return Arrays.stream(asked, 0, priority + 1).sum();
  }

  /** Returns the other sources with the highest rates, highest first. */
  List<Flow> heaviestBeside(Flow flow) {
    return heaviest.stream().filter(other -> !other.id().equals(flow.id())).limit(NAMED).toList();
  }
}
