package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.Step;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The last level that sought a price for each link, or {@link #OPEN}. */
  public final int[] pricedAt;

  /** At a max-min level, the water levels; 0 for a link that has none. */
  public final double[] prices;

  private final Link[] links;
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
    pricedAt = new int[ids.length];
    prices = new double[ids.length];
    forgetPrices();
  }

  /** Changes a link between solves. */
  public void set(int link, Link value) {
    changed |= !value.equals(links[link]);
    links[link] = value;
    capacities[link] = value.usableCapacity();
  }

  /** Returns a copy of the links, for tasks that find routes. */
  public Link[] graph() {
    return links.clone();
  }

  /** Makes the next solve a cold one. */
  public void forgetPrices() {
    Arrays.fill(pricedAt, OPEN);
    Arrays.fill(prices, 0);
  }

  /** Returns the prices, for a table with other links or for a checkpoint. */
  public List<WarmStart> warmStarts() {
    List<WarmStart> starts = new ArrayList<>();
    for (int link = 0; link < ids.length; link++) {
      if (pricedAt[link] != OPEN) {
        starts.add(new WarmStart(ids[link], pricedAt[link], prices[link]));
      }
    }
    return starts;
  }

  /** Gives a link the price that the next solve starts from. */
  public void warm(int link, WarmStart start) {
    pricedAt[link] = start.level();
    prices[link] = start.price();
  }

  /** Ends a solve. Of links that filled up together, the dearest or the shallowest limits most. */
  public Step.Finish finish(Step.@Nullable Settlement settlement) {
    double[] tightness = prices.clone();
    for (int link = 0; link < ids.length; link++) {
      if (prices[link] > 0 && Levels.isMaxMin(solvedUnder, pricedAt[link])) {
        tightness[link] = 1 / prices[link];
      }
    }
    return new Step.Finish(settlement, new double[0][], levels.clone(), tightness);
  }

  /** Describes the links after a solve. */
  public List<LinkStatus> statuses(double[] loads) {
    List<LinkStatus> statuses = new ArrayList<>(ids.length);
    for (int link = 0; link < ids.length; link++) {
      Integer level = levels[link] == DOWN || levels[link] == OPEN ? null : levels[link];
      boolean water = Levels.isMaxMin(solvedUnder, pricedAt[link]);
      Double height = water && level != null && prices[link] > 0 ? prices[link] : null;
      statuses.add(
          new LinkStatus(
              ids[link], capacities[link], loads[link], water ? 0 : prices[link], level, height));
    }
    return Collections.unmodifiableList(statuses);
  }

  /** Starts a solve. Only the first one on this table names the links. */
  public Step.Begin begin(Method method, Settings settings) {
    double[] bounds = new double[ids.length];
    for (int link = 0; link < ids.length; link++) {
      boolean up = capacities[link] > 0;
      levels[link] = up ? OPEN : DOWN;
      bounds[link] = up ? Math.scalb(1.0, Math.getExponent(capacities[link]) + 2) : 0;
    }
    String[] named = announced ? null : ids;
    announced = true;
    solvedUnder = settings;
    Step.Begin begin =
        new Step.Begin(method, settings, named, bounds, changed, null, Step.Splitting.ASK);
    changed = false;
    return begin;
  }
}
