package dev.weir.web.view;

import dev.weir.avro.Epoch;
import dev.weir.explain.Phrases;
import dev.weir.explain.Situation;
import dev.weir.model.Text;
import dev.weir.topics.live.RecentChanges;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A change of the topology, with what it did to the total shortfall.
 *
 * @param link the first link that it concerns, if it concerns links that still exist
 * @param firstEpoch the first epoch that covered some of it
 * @param lastEpoch the first that covered all of it
 * @param notable whether it concerns more than sources, or moved the shortfall much
 * @param effect the total shortfall before and after; empty if the epoch before is no longer known
 */
public record ChangeRow(
    long time,
    String text,
    @Nullable String link,
    long firstEpoch,
    long lastEpoch,
    boolean notable,
    String effect) {
  /**
   * An update of sources gets a row of its own if the shortfall moves by this part of the demand.
   */
  private static final double NOTABLE = 0.01;

  /** A change, and the places in the history of the first epochs that cover some and all of it. */
  private record Span(RecentChanges.Change change, int first, int last, boolean notable) {}

  /** Returns the rows, oldest first. Small updates of sources in a row become one. */
  public static List<ChangeRow> allOf(List<RecentChanges.Change> changes, List<Epoch> history) {
    Deque<Span> spans = new ArrayDeque<>();
    for (RecentChanges.Change change : changes) {
      int one = covering(change.first(), history);
      int other = covering(change.last(), history);
      int first = Math.min(one, other);
      int last = Math.max(one, other);
      if (first < 0) {
        continue;
      }
      boolean notable =
          change.kind() != RecentChanges.Kind.SOURCE_WRITTEN
              || first == 0
              || movedMuch(history.get(first - 1), history.get(last));
      Span previous = spans.peekLast();
      if (!notable && previous != null && !previous.notable()) {
        spans.removeLast();
        spans.add(new Span(previous.change().plus(change), previous.first(), last, false));
      } else {
        spans.add(new Span(change, first, last, notable));
      }
    }
    return spans.stream().map(span -> of(span, history)).toList();
  }

  private static int covering(RecentChanges.Place place, List<Epoch> history) {
    return IntStream.range(0, history.size())
        .filter(i -> place.isCoveredBy(history.get(i)))
        .findFirst()
        .orElse(-1);
  }

  private static boolean movedMuch(Epoch before, Epoch after) {
    return Math.abs(after.getTotalShortfall() - before.getTotalShortfall())
        > NOTABLE * after.getTotalDemand();
  }

  private static ChangeRow of(Span span, List<Epoch> history) {
    RecentChanges.Change change = span.change();
    Epoch after = history.get(span.last());
    boolean selectable =
        switch (change.kind()) {
          case LINK_DOWN, LINK_UP, LINK_CHANGED, LINK_ADDED -> true;
          case LINK_REMOVED, SOURCE_WRITTEN, SOURCE_REMOVED, SETTINGS -> false;
        };
    return new ChangeRow(
        change.time(),
        text(change),
        selectable ? change.ids().get(0) : null,
        history.get(span.first()).getEpoch(),
        after.getEpoch(),
        span.notable(),
        span.first() == 0 ? "" : effect(history.get(span.first() - 1), after));
  }

  private static String effect(Epoch before, Epoch after) {
    String was = Situation.amount(before.getTotalShortfall(), before.getUnit());
    String now = Situation.amount(after.getTotalShortfall(), after.getUnit());
    return "shortfall " + (was.equals(now) ? "stays " + now : Phrases.fromTo(was, now));
  }

  private static String text(RecentChanges.Change change) {
    boolean named = change.count() == change.ids().size();
    String names = String.join(" and ", change.ids());
    String links = named ? names : Text.count(change.count(), "link");
    return switch (change.kind()) {
      case LINK_DOWN -> links + " went down";
      case LINK_UP -> links + " came up";
      case LINK_CHANGED -> links + " changed";
      case LINK_ADDED -> links + " added";
      case LINK_REMOVED -> links + " removed";
      case SOURCE_WRITTEN ->
          named ? names + " updated" : Text.count(change.count(), "update") + " of sources";
      case SOURCE_REMOVED -> (named ? names : Text.count(change.count(), "source")) + " removed";
      case SETTINGS -> "The settings changed";
    };
  }
}
