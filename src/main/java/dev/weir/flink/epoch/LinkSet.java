package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The links and settings of the last cut, with the prices that the last solve left. */
public final class LinkSet {
  private final Map<String, Link> links;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private Settings settings = Settings.DEFAULT;
  private List<LinkTable.WarmStart> prices;
  private @Nullable LinkTable table;
  private @Nullable Settings pricedUnder;

  /** Starts with no links, and the prices of a checkpoint. */
  public LinkSet(boolean sorted, List<LinkTable.WarmStart> prices) {
    this.links = sorted ? new TreeMap<>() : new LinkedHashMap<>();
    this.prices = prices;
  }

  public void put(String text, byte[] avro) {
    Key key = Key.parse(text);
    if (key.type() == EntryType.SETTINGS) {
      settings = EntryType.SETTINGS.decode(key.id(), avro);
      return;
    }
    Link link = EntryType.LINK.decode(key.id(), avro);
    if (links.put(link.id(), link) == null) {
      table = null;
    } else if (table != null) {
      table.set(numbers.getInt(link.id()), link);
    }
  }

  public void remove(String text) {
    if (!text.startsWith("link/")) {
      settings = Settings.DEFAULT;
    } else if (links.remove(idOf(text)) != null) {
      table = null;
    }
  }

  /** Returns the ids of the links among some keys. */
  public static List<String> idsOf(List<String> keys) {
    return keys.stream().filter(key -> key.startsWith("link/")).map(LinkSet::idOf).toList();
  }

  private static String idOf(String key) {
    return key.substring("link/".length());
  }

  /** Prepares a solve from the last prices. */
  public LinkSide solve(SolverOptions options) {
    LinkTable current = table == null ? rebuild() : table;
    table = current;
    if (pricedUnder != null && !pricedUnder.withUnit(settings.unit()).equals(settings)) {
      current.forgetPrices();
    }
    pricedUnder = settings;
    return Methods.linkSide(current, settings, options);
  }

  private LinkTable rebuild() {
    LinkTable made = new LinkTable(List.copyOf(links.values()));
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

  public List<LinkTable.WarmStart> prices() {
    return prices;
  }

  public Settings settings() {
    return settings;
  }
}
