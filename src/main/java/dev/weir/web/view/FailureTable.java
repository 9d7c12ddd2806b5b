package dev.weir.web.view;

import dev.weir.explain.failures.FailureWriter;
import dev.weir.explain.failures.Failures;
import dev.weir.explain.failures.Service;
import dev.weir.model.Status;
import java.util.List;

/**
 * The cuts of a sweep as a report shows them, worst first.
 *
 * @param served the part of the demand that is served with no cut
 * @param cables how many were cut, which may be more than the rows
 */
public record FailureTable(String served, int cables, List<Row> rows) {
  /** One cut. Its id is that of its first link. */
  record Row(
      String id,
      String name,
      double served,
      String servedText,
      String change,
      int unmet,
      int starved,
      boolean proved) {}

  public static FailureTable of(Failures failures, int mostRows) {
    List<Row> rows =
        failures.cuts().stream().limit(mostRows).map(cut -> row(cut, failures.intact())).toList();
    return new FailureTable(
        FailureWriter.percent(failures.intact().served()), failures.cuts().size(), rows);
  }

  private static Row row(Failures.Cut cut, Service intact) {
    Service service = cut.service();
    return new Row(
        cut.links().get(0),
        String.join(", ", cut.links()),
        service.served(),
        FailureWriter.percent(service.served()),
        FailureWriter.change(service, intact),
        service.unmet(),
        service.starved(),
        service.status() == Status.OPTIMAL);
  }
}
