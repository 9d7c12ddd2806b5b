package dev.weir.explain.failures;

import static java.util.Objects.requireNonNull;

import dev.weir.explain.failures.Failures.Cut;
import dev.weir.model.Link;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the outcomes of a sweep, from any thread, and keeps the worst of each failure and link.
 */
final class WorstCases {
  /** Utilisations that agree to so many steps count as equal. */
  private static final double STEPS = 1e6;

  private final List<Link> links;
  private final List<Failure> failures;

  /** By failure. The last is the intact network. */
  private final @Nullable Cut[] cuts;

  private final Comparator<Integer> worstFirst;
  private final TreeSet<Integer> withLoads;
  private final double[] intactUse;
  private final double[] worstUse;
  private final int[] causes;
  private final double[] causePeaks;
  private Status status = Status.OPTIMAL;

  WorstCases(List<Link> links, List<Failure> failures) {
    this.links = links;
    this.failures = failures;
    cuts = new Cut[failures.size() + 1];
    worstFirst =
        Comparator.<Integer, Cut>comparing(this::cut, Cut.WORST_FIRST)
            .thenComparing(Comparator.naturalOrder());
    withLoads = new TreeSet<>(worstFirst);
    intactUse = new double[links.size()];
    worstUse = new double[links.size()];
    causes = new int[links.size()];
    causePeaks = new double[links.size()];
  }

  private Cut cut(int failure) {
    return requireNonNull(cuts[failure]);
  }

  /** Takes the intact network under one matrix. */
  synchronized void addIntact(Cut cut) {
    cuts[failures.size()] = worse(cuts[failures.size()], cut);
    Arrays.setAll(intactUse, link -> Math.max(intactUse[link], use(cut, link)));
  }

  /** Takes the failure at this place under one matrix. */
  synchronized void add(int failure, Cut cut) {
    if (cuts[failure] != null) {
      withLoads.remove(failure);
    }
    cuts[failure] = worse(cuts[failure], cut);
    withLoads.add(failure);
    if (withLoads.size() > Failures.MOST_SHOWN) {
      int mildest = requireNonNull(withLoads.pollLast());
      cuts[mildest] = cut(mildest).withoutLoads();
    }
    for (int link = 0; link < links.size(); link++) {
      blame(link, use(cut, link), failure, cut.peak().value());
    }
  }

  /**
   * Many failures may fill a link. The one with the highest peak gets the blame, and then the
   * first.
   */
  private void blame(int link, double use, int failure, double peak) {
    boolean graver =
        peak > causePeaks[link] || (peak == causePeaks[link] && failure < causes[link]);
    if (use > worstUse[link] || (use == worstUse[link] && graver)) {
      worstUse[link] = use;
      causes[link] = failure;
      causePeaks[link] = peak;
    }
  }

  private double use(Cut cut, int link) {
    double load = requireNonNull(cut.loads()).get(link);
    return load > 0 ? Math.rint(STEPS * load / links.get(link).capacity()) / STEPS : 0;
  }

  private Cut worse(@Nullable Cut old, Cut now) {
    for (Status each : List.of(now.service().status(), now.peak().status())) {
      status = status == Status.OPTIMAL ? each : status;
    }
    if (old == null) {
      return now;
    }
    Cut worse = Cut.WORST_FIRST.compare(now, old) < 0 ? now : old;
    return new Cut(
        worse.name(),
        worse.links(),
        worse.service(),
        old.peak().orHigher(now.peak()),
        worse.losers(),
        worse.loads());
  }

  synchronized Failures result(Failure.Kind kind, int solves) {
    Cut intact = cut(failures.size());
    return new Failures(
        kind,
        intact.service(),
        intact.peak(),
        IntStream.range(0, failures.size()).boxed().sorted(worstFirst).map(this::cut).toList(),
        IntStream.range(0, links.size())
            .mapToObj(this::hotLink)
            .filter(link -> link.worst() > 0)
            .sorted(
                Comparator.comparingDouble(Failures.HotLink::worst)
                    .thenComparingDouble(Failures.HotLink::intact)
                    .reversed())
            .toList(),
        solves,
        status);
  }

  private Failures.HotLink hotLink(int link) {
    return new Failures.HotLink(
        links.get(link).id(),
        intactUse[link],
        Math.max(intactUse[link], worstUse[link]),
        worstUse[link] > intactUse[link] ? failures.get(causes[link]).name() : null);
  }
}
