package dev.weir.model.rules;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.Text;

/**
 * What the incremental method cannot solve. The engines and the job refuse it in the same words.
 */
public final class IncrementalLimits {
  private IncrementalLimits() {}

  /** Refuses a source that has several routes, or is in a group. */
  public static void check(Source source) {
    Ends ends = source.ends();
    int routes = ends == null ? source.routes().size() : ends.paths();
    if (routes > 1) {
      throw new InvalidInputException(
          "source %s: the incremental method takes one route, but it has %d; use newton"
              .formatted(Text.quote(source.id()), routes));
    }
    if (source.group() != null) {
      throw new InvalidInputException(
          "source %s: the incremental method has no groups; use newton"
              .formatted(Text.quote(source.id())));
    }
  }

  /** Refuses max-min and a target load. */
  public static void check(Settings settings) {
    if (settings.shortfall() == Shortfall.MAX_MIN || settings.sharing() == Sharing.MAX_MIN) {
      throw new InvalidInputException(
          "settings: the incremental method has no max-min; use newton");
    }
    if (settings.targetLoad() < 1) {
      throw new InvalidInputException(
          "settings: the incremental method has no targetLoad; use newton");
    }
  }
}
