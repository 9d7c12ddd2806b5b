package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.round.LevelResult;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.Query;
import dev.weir.model.Group;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The links of a topology in a fixed order, with the prices that its last solve left. */
public final class LinkTable {
  /** The level of a link that is down. */
  public static final int DOWN = -1;

  /** The level of a link that has not filled up. */
  public static final int OPEN = LinkStatus.SHARING + 1;

  public final String[] ids;
  public final double[] capacities;

  /** Where each link filled up. */
  public final int[] levels;

  /** What the last solve found. A solve replaces it when it ends. */
  public LinkPrices prices;

  public PastSearches searches = new PastSearches();

  private final Link[] links;
  private GroupTree groups = GroupTree.NONE;
  private Settings solvedUnder = Settings.DEFAULT;
  private boolean announced;
  private boolean changed = true;

  /** What a link keeps from one solve for the next. */
  public record WarmStart(String link, int level, double price) {}

  /** Makes a table with no prices. */
  public LinkTable(List<Link> links) {
    this.links = links.toArray(new Link[0]);
    ids = new String[links.size()];
    capacities = new double[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = links.get(i).id();
      capacities[i] = links.get(i).usableCapacity();
    }
    levels = new int[ids.length];
    prices = new LinkPrices(ids.length);
  }

  /** Changes a link between solves. */
  public void set(int link, Link value) {
    changed |= !value.equals(links[link]);
    links[link] = value;
    capacities[link] = value.usableCapacity();
  }

  /** Changes the groups between solves. */
  public void setGroups(GroupTree tree) {
    groups = tree;
  }

  public GroupTree groups() {
    return groups;
  }

  /** Returns a copy of the links, for tasks that find routes. */
  public Link[] graph() {
    return links.clone();
  }

  /** Makes the next solve a cold one. */
  public void forgetPrices() {
    prices = new LinkPrices(ids.length);
    searches = new PastSearches();
  }

  /** Returns the prices, for a table with other links or for a checkpoint. */
  public List<WarmStart> warmStarts() {
    List<WarmStart> starts = new ArrayList<>();
    for (int link = 0; link < ids.length; link++) {
      if (prices.levels[link] != OPEN) {
        starts.add(new WarmStart(ids[link], prices.levels[link], prices.values[link]));
      }
    }
    return starts;
  }

  /** Gives a link the price that the next solve starts from. */
  public void warm(int link, WarmStart start) {
    prices.levels[link] = start.level();
    prices.values[link] = start.price();
  }

  /**
   * Notes which links a level filled, and adds its prices to those found so far. A link that
   * guarantees fill counts as filled at the first priority.
   */
  public void record(int level, LevelResult result, LinkPrices found) {
    for (int i = 0; i < result.links().length; i++) {
      int link = result.links()[i];
      if (link < ids.length && levels[link] == OPEN) {
        found.levels[link] = level > Levels.GUARANTEES ? 0 : Math.min(level, Levels.SHARING);
        found.values[link] = result.prices()[i];
        levels[link] = result.filled()[i] ? found.levels[link] : OPEN;
      }
    }
  }

  /** Of links that filled up together, the dearest or the shallowest limits most. */
  public double[] tightness() {
    double[] tightness = prices.values.clone();
    for (int link = 0; link < ids.length; link++) {
      if (prices.values[link] > 0 && Levels.isMaxMin(solvedUnder, prices.levels[link])) {
        tightness[link] = 1 / prices.values[link];
      }
    }
    return tightness;
  }

  /** Describes the links after a solve. */
  public List<LinkStatus> statuses(double[] loads) {
    List<LinkStatus> statuses = new ArrayList<>(ids.length);
    for (int link = 0; link < ids.length; link++) {
      Integer level = levels[link] == DOWN || levels[link] == OPEN ? null : levels[link];
      boolean water = Levels.isMaxMin(solvedUnder, prices.levels[link]);
      Double height =
          water && level != null && prices.values[link] > 0 ? prices.values[link] : null;
      statuses.add(
          new LinkStatus(
              ids[link],
              capacities[link],
              loads[link],
              water ? 0 : prices.values[link],
              level,
              height));
    }
    return Collections.unmodifiableList(statuses);
  }

  /** Starts a solve. Only the first one on this table names the links. */
  public Query.Begin begin(Method method, Settings settings) {
    double[] bounds = new double[ids.length];
    for (int link = 0; link < ids.length; link++) {
      boolean up = capacities[link] > 0;
      levels[link] = up ? OPEN : DOWN;
      bounds[link] = up ? Math.scalb(1.0, Math.getExponent(capacities[link]) + 2) : 0;
    }
    String[] named = announced ? null : ids;
    announced = true;
    solvedUnder = settings;
    String[] groupIds = groups.groups().stream().map(Group::id).toArray(String[]::new);
    Query.Begin begin = new Query.Begin(method, settings, named, bounds, changed, groupIds, null);
    changed = false;
    return begin;
  }
}
