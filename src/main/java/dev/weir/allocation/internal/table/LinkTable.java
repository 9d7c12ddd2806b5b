package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.round.Step;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The links of a topology in a fixed order, with the prices that its last solve left. */
public final class LinkTable {
  /** The level of a link with capacity 0. */
  public static final int DOWN = -1;

  /** The level of a link that has not filled up. */
  public static final int OPEN = LinkStatus.SHARING + 1;

  public final String[] ids;
  public final double[] capacities;

  /** Where each link filled up. */
  public final int[] levels;

  /** The last level that sought a price for each link, or {@link #OPEN}. */
  public final int[] pricedAt;

  public final double[] prices;

  private boolean announced;

  /** What a link keeps from one solve for the next. */
  public record WarmStart(String link, int level, double price) {}

  /** Makes a table with no prices. */
  public LinkTable(List<Link> links) {
    ids = new String[links.size()];
    capacities = new double[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = links.get(i).id();
      capacities[i] = links.get(i).capacity();
    }
    levels = new int[ids.length];
    pricedAt = new int[ids.length];
    prices = new double[ids.length];
    forgetPrices();
  }

  /** Changes a link between solves. */
  public void setCapacity(int link, double capacity) {
    capacities[link] = capacity;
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

  /** Describes the links after a solve. */
  public List<LinkStatus> statuses(double[] loads) {
    List<LinkStatus> statuses = new ArrayList<>(ids.length);
    for (int link = 0; link < ids.length; link++) {
      Integer level = levels[link] == DOWN || levels[link] == OPEN ? null : levels[link];
      statuses.add(new LinkStatus(ids[link], capacities[link], loads[link], prices[link], level));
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
    return new Step.Begin(method, settings.shortfall(), settings.alpha(), named, bounds);
  }
}
