package dev.weir.web.edit;

import dev.weir.model.InvalidInputException;
import dev.weir.topics.Change;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An edit as the page asks for it: of some links, of a source, or the undoing of an earlier one.
 *
 * @param unit the network's unit, as the page showed it
 * @param state what the links are to be
 * @param rate the links' capacity or the source's demand, as it was typed
 * @param restore whether they get their own values back
 */
public record EditRequest(
    @Nullable String unit,
    @Nullable List<String> links,
    @Nullable String source,
    @Nullable String state,
    @Nullable String rate,
    boolean restore,
    @Nullable Edit undo) {
  public EditRequest {
    long subjects = Stream.of(links, source, undo).filter(Objects::nonNull).count();
    long actions =
        Stream.of(state, rate, undo).filter(Objects::nonNull).count() + (restore ? 1 : 0);
    if (subjects != 1 || actions != 1 || (state != null && links == null)) {
      throw new InvalidInputException(
          "an edit is an undo, or has links or a source, and one of state, rate and restore");
    }
    links = links == null ? null : List.copyOf(links);
  }

  /** Asks for another capacity, in the network's unit. */
  public static EditRequest ofCapacity(@Nullable String unit, String link, String capacity) {
    return new EditRequest(unit, List.of(link), null, null, capacity, false, null);
  }

  List<String> linkIds() {
    return undo != null
        ? undo.states().stream().map(Change::id).toList()
        : links == null ? List.of() : links.stream().distinct().toList();
  }

  List<String> sourceIds() {
    return undo != null
        ? undo.demands().stream().map(Change::id).toList()
        : Stream.ofNullable(source).toList();
  }
}
