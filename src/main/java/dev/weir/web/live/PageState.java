package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.topics.health.Health;
import dev.weir.topics.live.Rejection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the page knows at one moment.
 *
 * @param scene null until a whole epoch has been read
 * @param epochs the recent ones, oldest first
 * @param rejections the recent ones, oldest first
 */
public record PageState(
    Health health, @Nullable SolvedEpoch scene, List<Epoch> epochs, List<Rejection> rejections) {
  static final PageState NONE =
      new PageState(
          new Health(Health.State.LOADING, "Reading the topics."), null, List.of(), List.of());

  PageState with(Health value) {
    return new PageState(value, scene, epochs, rejections);
  }
}
