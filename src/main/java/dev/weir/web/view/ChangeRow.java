package dev.weir.web.view;

import dev.weir.avro.Epoch;
import dev.weir.explain.Phrases;
import dev.weir.explain.Situation;
import dev.weir.model.DemandOverride;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.topics.Change;
import dev.weir.topics.live.EntryUpdate;
import dev.weir.topics.live.RecentChanges;
import dev.weir.web.edit.Edit;
import dev.weir.web.live.SolvedEpoch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A change of the topology, with what it did to the total shortfall.
 *
 * @param link the first link that it concerns, if it concerns links that still exist
 * @param source the source that it concerns, if it concerns just one
 * @param firstEpoch the first epoch that covered some of it
 * @param lastEpoch the first that covered all of it
 * @param notable whether it concerns more than sources, or moved the shortfall much
 * @param effect the total shortfall before and after; empty if the epoch before is no longer known
 * @param undo null unless it is a few {@code state/} or {@code demand/} records that still stand
 */
public record ChangeRow(
    long time,
    String text,
    @Nullable String link,
    @Nullable String source,
    long firstEpoch,
    long lastEpoch,
    boolean notable,
    String effect,
    @Nullable Edit undo) {
  /**
   * An update of sources gets a row of its own if the shortfall moves by this part of the demand.
   */
  private static final double NOTABLE = 0.01;

  /** A change, and the places in the history of the first epochs that cover some and all of it. */
  private record Span(RecentChanges.Change change, int first, int last, boolean notable) {
    /** A demand that comes alone and has no lease may be somebody's edit. */
    boolean standsAlone() {
      DemandOverride demand = change.named().get(0).after().demandRecord();
      return notable
          || (change.kind() == RecentChanges.Kind.DEMAND_WRITTEN
              && change.count() == 1
              && (demand == null || demand.ttl() == Source.NO_LEASE));
    }
  }

  /** Returns the rows, oldest first. Small updates of sources in a row become one. */
  public static List<ChangeRow> allOf(SolvedEpoch scene, List<Epoch> history) {
    Deque<Span> spans = new ArrayDeque<>();
    for (RecentChanges.Change change : scene.changes()) {
      int one = covering(change.first(), history);
      int other = covering(change.last(), history);
      int first = Math.min(one, other);
      int last = Math.max(one, other);
      if (first < 0) {
        continue;
      }
      boolean isOfSources =
          change.kind() == RecentChanges.Kind.SOURCE_WRITTEN
              || change.kind() == RecentChanges.Kind.DEMAND_WRITTEN;
      Span span =
          new Span(
              change,
              first,
              last,
              !isOfSources || first == 0 || movedMuch(history.get(first - 1), history.get(last)));
      Span previous = spans.peekLast();
      if (!span.standsAlone() && previous != null && !previous.standsAlone()) {
        spans.removeLast();
        span = new Span(previous.change().plus(change), previous.first(), last, false);
      }
      spans.add(span);
    }
    boolean hadOtherUnit =
        spans.stream()
            .anyMatch(span -> span.change().kind() == RecentChanges.Kind.UNIT && span.first() == 0);
    return spans.stream().map(span -> of(span, history, hadOtherUnit, scene)).toList();
  }

  private static int covering(RecentChanges.Place place, List<Epoch> history) {
    return IntStream.range(0, history.size())
        .filter(i -> place.isCoveredBy(history.get(i)))
        .findFirst()
        .orElse(-1);
  }

  private static boolean movedMuch(Epoch before, Epoch after) {
    Double was = Units.convert(before.getTotalShortfall(), before.getUnit(), after.getUnit());
    return was == null
        || Math.abs(after.getTotalShortfall() - was) > NOTABLE * after.getTotalDemand();
  }

  /**
   * Makes a row.
   *
   * @param hadOtherUnit whether the unit changed before the history begins
   */
  private static ChangeRow of(
      Span span, List<Epoch> history, boolean hadOtherUnit, SolvedEpoch scene) {
    RecentChanges.Change change = span.change();
    Epoch after = history.get(span.last());
    String unit = after.getUnit();
    boolean isUnitKnown =
        span.first() == 0
            ? !hadOtherUnit
            : Objects.equals(history.get(span.first() - 1).getUnit(), unit);
    EntryUpdate first = change.named().get(0);
    return new ChangeRow(
        change.time(),
        isUnitKnown ? ChangeWords.withValues(change, unit) : ChangeWords.plain(change),
        first.after().link() == null ? null : first.id(),
        first.after().demand() == null || change.count() > 1 ? null : first.id(),
        history.get(span.first()).getEpoch(),
        after.getEpoch(),
        span.notable(),
        span.first() == 0 ? "" : effect(history.get(span.first() - 1), after),
        isUnitKnown && Objects.equals(unit, scene.epoch().getUnit()) ? undo(change, scene) : null);
  }

  private static @Nullable Edit undo(RecentChanges.Change change, SolvedEpoch scene) {
    List<Change<StateOverride>> states = new ArrayList<>();
    List<Change<DemandOverride>> demands = new ArrayList<>();
    for (EntryUpdate update : change.named()) {
      String id = update.id();
      StateOverride state = update.after().stateRecord();
      DemandOverride demand = update.after().demandRecord();
      if (!update.isOverride() || change.count() > change.ids().size()) {
        return null;
      } else if (change.kind() != RecentChanges.Kind.DEMAND_WRITTEN) {
        states.add(new Change<>(id, state, update.before().stateRecord()));
      } else {
        demands.add(new Change<>(id, demand, update.before().demandRecord()));
      }
    }
    boolean applies =
        applies(states, scene.overrides().states())
            && applies(demands, scene.overrides().demands());
    return applies ? new Edit(scene.epoch().getUnit(), states, demands) : null;
  }

  private static <T> boolean applies(List<Change<T>> changes, Map<String, T> standing) {
    return changes.stream()
        .allMatch(
            one ->
                Objects.equals(one.before(), standing.get(one.id()))
                    && !Objects.equals(one.before(), one.after()));
  }

  private static String effect(Epoch before, Epoch after) {
    Double converted = Units.convert(before.getTotalShortfall(), before.getUnit(), after.getUnit());
    String now = Situation.amount(after.getTotalShortfall(), after.getUnit());
    if (converted == null) {
      return "shortfall " + now + ", in a new unit";
    }
    String was = Situation.amount(converted, after.getUnit());
    return "shortfall " + (was.equals(now) ? "stays " + now : Phrases.fromTo(was, now));
  }
}
