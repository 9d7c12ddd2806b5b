package dev.weir.web.view;

import dev.weir.explain.Situation;
import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.StateOverride;
import dev.weir.model.Text;
import dev.weir.topics.live.EntryUpdate;
import dev.weir.topics.live.RecentChanges;
import dev.weir.web.edit.EditWords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a change of the topology. It claims nothing of a past that compaction may have erased. */
final class ChangeWords {
  private ChangeWords() {}

  /** Returns what happened, and to what. */
  static String plain(RecentChanges.Change change) {
    boolean named = change.count() == change.ids().size();
    String names = String.join(" and ", change.ids());
    String links = named ? names : Text.count(change.count(), "link");
    return switch (change.kind()) {
      case LINK_DOWN -> links + " went down";
      case LINK_DRAINING -> links + " began to drain";
      case LINK_UP -> links + " came up";
      case LINK_CHANGED -> links + " changed";
      case LINK_WRITTEN -> links + " written";
      case LINK_REMOVED -> links + " removed";
      case SOURCE_WRITTEN, DEMAND_WRITTEN ->
          named ? names + " updated" : Text.count(change.count(), "update") + " of sources";
      case SOURCE_REMOVED -> (named ? names : Text.count(change.count(), "source")) + " removed";
      case SETTINGS -> "The settings changed";
      case UNIT -> "The unit changed";
    };
  }

  /** Adds the old and new values, if the change is of a few entries. */
  static String withValues(RecentChanges.Change change, @Nullable String unit) {
    List<String> values =
        change.named().stream().map(update -> values(change.kind(), update, unit)).toList();
    if (change.count() > change.ids().size() || values.contains("")) {
      return plain(change);
    }
    return plain(change) + ": " + String.join("; ", values.stream().distinct().toList());
  }

  private static String values(RecentChanges.Kind kind, EntryUpdate update, @Nullable String unit) {
    EntryUpdate.Values before = update.before();
    EntryUpdate.Values after = update.after();
    Link oldLink = before.link();
    Link link = after.link();
    if (oldLink != null && link != null) {
      // The kind says what became of its state.
      Link rest =
          kind == RecentChanges.Kind.LINK_CHANGED ? oldLink : oldLink.withState(link.state());
      return rest.equals(link) ? "" : EditWords.ofLink(rest, link, unit);
    }
    Double oldDemand = before.demand();
    Double demand = after.demand();
    if (oldDemand != null && demand != null) {
      return oldDemand.equals(demand) ? "" : EditWords.ofRate("demand", oldDemand, demand, unit);
    }
    return newValue(update, unit);
  }

  private static String newValue(EntryUpdate update, @Nullable String unit) {
    Link link = update.after().link();
    StateOverride state = update.after().stateRecord();
    DemandOverride demand = update.after().demandRecord();
    if (!update.isOverride()) {
      // What is in force may come from an override that was written before.
      return link == null || state != null
          ? ""
          : "capacity " + Situation.amount(link.capacity(), unit);
    }
    Double capacity = state == null ? null : state.capacity();
    if (capacity != null) {
      return "capacity " + Situation.amount(capacity, unit);
    }
    return demand == null ? "" : "demand " + Situation.amount(demand.demand(), unit);
  }
}
