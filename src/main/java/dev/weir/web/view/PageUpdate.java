package dev.weir.web.view;

import dev.weir.avro.Epoch;
import dev.weir.explain.Situation;
import dev.weir.topics.Connection;
import dev.weir.topics.health.Health;
import dev.weir.topics.live.Rejection;
import dev.weir.web.live.PageState;
import dev.weir.web.live.SolvedEpoch;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the server pushes to the page. The page then asks for the rows that it shows.
 *
 * @param job where the topics are
 * @param flink the address of Flink's own page, if it is known
 * @param practice whether a cut needs no confirmation
 * @param solvedAt when the epoch that is shown began, in milliseconds since 1970
 * @param rejected how many rejections were read, of which {@code rejections} has the last
 * @param rejectedMore whether there were others before those
 */
public record PageUpdate(
    String job,
    @Nullable String flink,
    boolean editable,
    boolean practice,
    Health health,
    long epoch,
    long solvedAt,
    @Nullable Summary summary,
    List<Point> history,
    List<ChangeRow> changes,
    List<Rejection> rejections,
    long rejected,
    boolean rejectedMore) {

  /**
   * One epoch in the charts.
   *
   * @param shortfall in the unit of the epoch that is shown; null if it cannot be converted
   */
  record Point(
      long epoch,
      long time,
      @Nullable Double shortfall,
      String shortfallText,
      double millis,
      double lag,
      long rounds) {
    static Point of(Epoch epoch, @Nullable String unit) {
      return new Point(
          epoch.getEpoch(),
          epoch.getStartedAt(),
          Units.convert(epoch.getTotalShortfall(), epoch.getUnit(), unit),
          Situation.amount(epoch.getTotalShortfall(), epoch.getUnit()),
          epoch.getEpochMillis(),
          epoch.getLagMillis(),
          epoch.getRounds());
    }
  }

  public static PageUpdate of(
      Connection job, @Nullable URI flink, boolean editable, boolean practice, PageState news) {
    SolvedEpoch scene = news.scene();
    String unit = scene == null ? null : scene.epoch().getUnit();
    return new PageUpdate(
        job.toString(),
        flink == null ? null : flink.toString(),
        editable,
        practice,
        news.health(),
        scene == null ? 0 : scene.epoch().getEpoch(),
        scene == null ? 0 : scene.epoch().getStartedAt(),
        scene == null ? null : Summary.of(scene.situation()),
        news.epochs().stream().map(epoch -> Point.of(epoch, unit)).toList(),
        scene == null ? List.of() : ChangeRow.allOf(scene, news.epochs()),
        news.rejections().recent(),
        news.rejections().count(),
        news.rejections().more());
  }
}
