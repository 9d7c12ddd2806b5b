package dev.weir.explain.failures;

import dev.weir.model.Status;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each failure of one kind would cost. Over a series, each figure is that of its worst matrix.
 *
 * @param intact the service with no failure
 * @param peak the least peak with no failure
 * @param cuts one for each failure, worst first
 * @param hottest the links that carry something in some case, the highest utilisation first
 * @param solves how many of the failures needed a solve
 * @param status optimal if every solve was, and else the status of one that was not
 */
public record Failures(
    Failure.Kind kind,
    Service intact,
    Peak peak,
    List<Cut> cuts,
    List<HotLink> hottest,
    int solves,
    Status status) {
  /** The tables and the report show so many failures. */
  public static final int MOST_SHOWN = 200;

  /**
   * One failure, and the network after it.
   *
   * @param losers the sources that lose most of their demands, the largest loss first
   * @param loads what the demands put on each link, in the network's order; null past the worst
   *     {@link #MOST_SHOWN}
   */
  public record Cut(
      String name,
      List<String> links,
      Service service,
      Peak peak,
      List<Loser> losers,
      @Nullable List<Double> loads) {
    static final Comparator<Cut> WORST_FIRST =
        Comparator.comparing(Cut::service, Service.WORST_FIRST)
            .thenComparingDouble(cut -> -cut.peak().value());

    Cut withoutLoads() {
      return new Cut(name, links, service, peak, losers, null);
    }
  }

  /** A source, and how much of its demand it gets before a failure and after. */
  public record Loser(String id, double before, double after) {}

  /**
   * How hot a link gets, when sources send their demands and no more.
   *
   * @param intact its utilisation with no failure
   * @param worst its highest utilisation
   * @param failure the name of the failure that causes that; null if none makes it hotter
   */
  public record HotLink(String id, double intact, double worst, @Nullable String failure) {}
}
