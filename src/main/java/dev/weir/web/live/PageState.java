package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.topics.health.Health;
import dev.weir.topics.live.Rejections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the page knows at one moment.
 *
 * @param scene null until a whole epoch has been read
 * @param outages by link, for those that went down or began to drain while the page followed
 * @param epochs the recent ones, oldest first
 */
public record PageState(
    Health health,
    @Nullable SolvedEpoch scene,
    Map<String, Outage> outages,
    List<Epoch> epochs,
    Rejections rejections) {
  static final PageState NONE =
      new PageState(
          new Health(Health.State.LOADING, "Reading the topics."),
          null,
          Map.of(),
          List.of(),
          Rejections.NONE);

  PageState with(Health value) {
    return new PageState(value, scene, outages, epochs, rejections);
  }
}
