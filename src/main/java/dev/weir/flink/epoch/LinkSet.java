package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.table.PastSearches;
import dev.weir.flink.message.Message;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.overlay.LinkOverlay;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The links, groups and settings of the last cut, with the prices that the last solve left. */
public final class LinkSet {
  private final Map<String, Link> links;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final LinkOverlay overlay = new LinkOverlay();
  private final Map<String, Group> groups = new HashMap<>();
  private @Nullable GroupTree tree;
  private Settings settings = Settings.DEFAULT;
  private List<LinkTable.WarmStart> prices;
  private PastSearches searches = new PastSearches();
  private @Nullable LinkTable table;
  private @Nullable Settings pricedUnder;

  /** Starts with no links, and the prices of a checkpoint. */
  public LinkSet(boolean sorted, List<LinkTable.WarmStart> prices) {
    this.links = sorted ? new TreeMap<>() : new LinkedHashMap<>();
    this.prices = prices;
  }

  /** Sets the value of a key, or with null removes it. */
  public void put(String text, byte @Nullable [] avro) {
    Key key = Key.parse(text);
    switch (key.type().kind()) {
      case SETTINGS ->
          settings = avro == null ? Settings.DEFAULT : EntryType.SETTINGS.decode("", avro);
      case LINK ->
          setLink(
              key.id(),
              overlay.setLink(
                  key.id(), avro == null ? null : EntryType.LINK.decode(key.id(), avro)));
      case STATE ->
          setLink(
              key.id(),
              overlay.setState(
                  key.id(), avro == null ? null : EntryType.STATE.decode(key.id(), avro)));
      case GROUP -> {
        groups.compute(
            key.id(), (id, old) -> avro == null ? null : EntryType.GROUP.decode(id, avro));
        tree = null;
      }
      case SOURCE, DEMAND, NODE ->
          throw new IllegalArgumentException(text + " is not for the links");
    }
  }

  public void remove(String text) {
    put(text, null);
  }

  private void setLink(String id, @Nullable Link link) {
    Link old = link == null ? links.remove(id) : links.put(id, link);
    if ((old == null) != (link == null)) {
      table = null;
    } else if (link != null && table != null) {
      table.set(numbers.getInt(id), link);
    }
  }

  /** Returns the ids of those among some keys that are of one kind. */
  public static List<String> idsOf(EntryType<?> type, List<String> keys) {
    return keys.stream().map(Key::parse).filter(key -> key.type() == type).map(Key::id).toList();
  }

  /** Prepares a solve from the last prices. */
  SolveThread solve(SolverOptions options, Progress progress) {
    LinkTable current = table == null ? rebuild() : table;
    table = current;
    current.setGroups(groups());
    if (pricedUnder != null && !pricedUnder.withUnit(settings.unit()).equals(settings)) {
      current.forgetPrices();
    }
    pricedUnder = settings;
    searches = current.searches;
    return new SolveThread(tasks -> Methods.solve(tasks, current, settings, options, progress));
  }

  private LinkTable rebuild() {
    LinkTable made = new LinkTable(List.copyOf(links.values()));
    made.searches = searches;
    numbers.clear();
    links.keySet().forEach(id -> numbers.put(id, numbers.size()));
    for (LinkTable.WarmStart price : prices) {
      if (numbers.containsKey(price.link())) {
        made.warm(numbers.getInt(price.link()), price);
      }
    }
    return made;
  }

  /** Ends the solve. */
  public List<LinkStatus> finish(double[] loads) {
    LinkTable solved = requireNonNull(table);
    prices = solved.warmStarts();
    return solved.statuses(loads);
  }

  private GroupTree groups() {
    if (tree == null) {
      tree = GroupTree.of(groups.values());
    }
    return tree;
  }

  /** Adds up what the tasks have published for the sources of each group. */
  List<GroupStatus> groupTotals(List<Message.Tally> tallies) {
    GroupTree current = groups();
    double[] rates = new double[current.size()];
    double[] demands = new double[current.size()];
    for (Message.Tally tally : tallies) {
      for (GroupStatus own : tally.groups()) {
        int group = current.index(own.id());
        if (group != GroupTree.TOP) {
          rates[group] += own.rate();
          demands[group] += own.demand();
        }
      }
    }
    return current.totals(rates, demands);
  }

  public List<LinkTable.WarmStart> prices() {
    return prices;
  }

  public Settings settings() {
    return settings;
  }
}
