package dev.weir.explain;

import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The sources that cross one link, in sums. A source that splits its rate counts in part. */
public final class LinkTraffic {
  /** The heaviest users that are named beside the source that is being explained. */
  private static final int NAMED = 3;

  private final double[] mayAsk = new double[Source.LAST_PRIORITY + 1];
  private final List<User> heaviest = new ArrayList<>();
  private final String link;
  private double lightest;
  private double demand;
  private int count;
  private boolean limits;

  /** A source, and what it sends over this link. */
  record User(Flow flow, double rate) {}

  LinkTraffic(String link) {
    this.link = link;
  }

  /** Adds a source that has a route over the link, and sends this part of its traffic there. */
  void add(Flow flow, double part) {
    Source source = flow.source();
    double asked = Math.min(source.demand(), source.maxRate());
    mayAsk[source.priority()] += asked;
    demand += part * asked;
    count += part > 0 ? 1 : 0;
    limits |= flow.state() != SourceState.MET && link.equals(flow.bottleneck());
    if (part * flow.rate() > lightest) {
      heaviest.add(new User(flow, part * flow.rate()));
      heaviest.sort(Comparator.comparingDouble(User::rate).reversed());
      if (heaviest.size() > NAMED + 1) {
        lightest = heaviest.remove(NAMED + 1).rate();
      }
    }
  }

  void markBottleneckOfShortfall() {
    limits = true;
  }

  /** Returns how many sources cross the link. */
  public int count() {
    return count;
  }

  /** Tells whether the link is the bottleneck of a source that lacks some of its demand. */
  public boolean isBottleneckOfShortfall() {
    return limits;
  }

  /** Returns the sum of all demands, each counted up to its ceiling and split as its rate is. */
  public double demand() {
    return demand;
  }

  /** Returns the most that the demands of this priority and of earlier ones could put on it. */
  double mostUpTo(int priority) {
    return Arrays.stream(mayAsk, 0, priority + 1).sum();
  }

  /** Returns the other sources that send most over it, the heaviest first. */
  List<User> heaviestBeside(Flow flow) {
    return heaviest.stream()
        .filter(other -> !other.flow().id().equals(flow.id()))
        .limit(NAMED)
        .toList();
  }
}
