package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.rules.IncrementalLimits;

/** Which topology records a job takes. The job and its followers must agree on that. */
public final class Admission {
  private Admission() {}

  /**
   * Reads the value of a record whose key has this id, or refuses it as a job of this method does.
   */
  public static <T> T decode(EntryType<T> type, String id, byte[] value, Method method) {
    T entry = type.decode(id, value);
    if (method == Method.INCREMENTAL && entry instanceof Source source) {
      IncrementalLimits.check(source);
      if (source.priority() > 0) {
        throw new InvalidInputException(
            "source " + Text.quote(id) + ": priority must be 0 under the incremental method");
      }
    } else if (method == Method.INCREMENTAL && entry instanceof Settings settings) {
      IncrementalLimits.check(settings);
    }
    return entry;
  }
}
