package dev.weir.web.view;

import dev.weir.explain.Situation;
import dev.weir.explain.failures.FailureWriter;
import dev.weir.explain.failures.Failures;
import dev.weir.explain.failures.Service;
import dev.weir.model.Link;
import dev.weir.model.Status;
import dev.weir.web.live.SourceNote;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cuts of a sweep as a report shows them, worst first.
 *
 * @param served the part of the demand that is served with no cut
 * @param cables how many were cut, which may be more than the rows
 * @param links the ids of the links, in the order of each row's uses
 */
public record FailureTable(String served, int cables, List<String> links, List<Row> rows) {
  private static final int HOTTEST = 5;

  /**
   * One cut. Its id is that of its first link.
   *
   * @param uses each link's load after it, as a part of its capacity; null if they were not kept,
   *     or there is no map to show them on
   */
  record Row(
      String id,
      String name,
      List<String> links,
      double served,
      String servedText,
      String change,
      int unmet,
      int starved,
      boolean proved,
      String peak,
      List<SourceNote> losers,
      List<Use> hottest,
      @Nullable List<Double> uses) {}

  record Use(String id, double use) {}

  public static FailureTable of(
      Failures failures, Situation situation, boolean hasMap, int mostRows) {
    List<Row> rows =
        failures.cuts().stream()
            .limit(mostRows)
            .map(cut -> row(cut, failures.intact(), situation, hasMap))
            .toList();
    return new FailureTable(
        FailureWriter.percent(failures.intact().served()),
        failures.cuts().size(),
        hasMap ? situation.links().stream().map(Link::id).toList() : List.of(),
        rows);
  }

  private static Row row(Failures.Cut cut, Service intact, Situation situation, boolean hasMap) {
    Service service = cut.service();
    List<Double> loads = cut.loads();
    List<Use> uses = loads == null ? List.of() : uses(List.copyOf(situation.links()), loads);
    return new Row(
        cut.links().get(0),
        cut.name(),
        cut.links(),
        service.served(),
        FailureWriter.percent(service.served()),
        FailureWriter.change(service, intact),
        service.unmet(),
        service.starved(),
        service.status() == Status.OPTIMAL && cut.peak().status() == Status.OPTIMAL,
        FailureWriter.utilisation(cut.peak().value()),
        cut.losers().stream()
            .map(
                loser ->
                    new SourceNote(loser.id(), situation.fromTo(loser.before(), loser.after())))
            .toList(),
        uses.stream()
            .filter(link -> link.use() > 0)
            .sorted(Comparator.comparingDouble(link -> -link.use()))
            .limit(HOTTEST)
            .toList(),
        loads == null || !hasMap ? null : uses.stream().map(Use::use).toList());
  }

  /** Four decimals keep the report small. */
  private static List<Use> uses(List<Link> links, List<Double> loads) {
    return IntStream.range(0, links.size())
        .mapToObj(
            place -> {
              Link link = links.get(place);
              double use = link.isDown() ? 0 : loads.get(place) / link.capacity();
              return new Use(link.id(), Math.rint(1e4 * use) / 1e4);
            })
        .toList();
  }
}
