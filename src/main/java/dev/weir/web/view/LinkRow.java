package dev.weir.web.view;

import dev.weir.explain.LinkTraffic;
import dev.weir.explain.Situation;
import dev.weir.format.units.Amounts;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.web.live.Outage;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link as the page shows it.
 *
 * @param capacity 0 if it is down, whereas the texts give the capacity that it keeps
 * @param use the load as a part of the capacity
 * @param pressure the demands as a part of the capacity
 * @param worth the level that filled it, with its price or water level; empty if none did
 * @param unit the unit of the two cells, which is the same in every row
 */
public record LinkRow(
    String id,
    @Nullable String from,
    @Nullable String to,
    Kind kind,
    double capacity,
    double use,
    double pressure,
    int sources,
    String capacityText,
    String loadText,
    String demandText,
    String worth,
    String unit,
    String capacityCell,
    String demandCell) {

  /** Links that cost demand come first, and among equals those that are asked for most. */
  public static final Comparator<LinkRow> WORST_FIRST =
      Comparator.comparing(LinkRow::kind)
          .thenComparingDouble(
              row -> row.kind().compareTo(Kind.FULL) > 0 ? -row.use() : -row.pressure())
          .thenComparing(LinkRow::id);

  /** A load within this part of a limit is at that limit. */
  private static final double SAME = 1e-6;

  /** The states of a link, worst first. */
  enum Kind {
    /** It carries nothing. */
    DOWN,
    /** It carries only what has no other way. */
    DRAINING,
    /** It is full, and holds sources below their demands. */
    SHORT,
    /** It is full, but costs no source its demand. */
    FULL,
    /** It has room, but carries more than the target load. */
    OVER,
    /** It has room. */
    OPEN
  }

  public static List<LinkRow> allOf(Situation situation, Collection<Link> links) {
    ColumnUnit unit = ColumnUnit.ofLinks(situation);
    return links.stream().map(link -> of(situation, link, unit)).toList();
  }

  private static LinkRow of(Situation situation, Link link, ColumnUnit unit) {
    LinkStatus status = situation.use(link.id());
    LinkTraffic crowd = situation.crowd(link.id());
    double capacity = status.capacity();
    return new LinkRow(
        link.id(),
        link.from(),
        link.to(),
        classify(link, status, crowd, target(situation)),
        capacity,
        capacity > 0 ? status.load() / capacity : 0,
        capacity > 0 ? crowd.demand() / capacity : 0,
        crowd.count(),
        situation.amount(link.capacity()),
        situation.amount(status.load()),
        situation.amount(crowd.demand()),
        worth(situation, status),
        unit.label(),
        unit.cell(link.capacity()),
        unit.cell(crowd.demand()));
  }

  private static String worth(Situation situation, LinkStatus link) {
    Integer level = link.level();
    if (level == null) {
      return "";
    }
    String filler = level == LinkStatus.SHARING ? "Fair sharing" : "Demands of priority " + level;
    Double water = link.waterLevel();
    if (water != null) {
      return filler + ", at a water level of " + situation.amount(water);
    }
    return link.price() > 0 ? filler + ", at a price of " + Amounts.number(link.price()) : filler;
  }

  /** Returns the text that a search looks in. */
  public String searched() {
    return from == null || to == null ? id : id + " " + from + " " + to;
  }

  /** Tells whether a link is at its capacity. One that a target load holds back is not. */
  public static boolean isFull(LinkStatus link) {
    Integer level = link.level();
    // A loose tolerance leaves a little room on a link that has filled.
    double room = level == null ? SAME : level < LinkStatus.SHARING ? 1 : 1e-3;
    return link.capacity() > 0 && link.load() >= link.capacity() * (1 - room);
  }

  /** Returns the use that links are shown against. Every link is above a target of 0. */
  static double target(Situation situation) {
    double target = situation.settings().targetLoad();
    return target > 0 ? target : 1;
  }

  private static Kind classify(Link link, LinkStatus status, LinkTraffic crowd, double target) {
    if (Outage.isOut(link)) {
      return link.isDown() ? Kind.DOWN : Kind.DRAINING;
    }
    if (!isFull(status)) {
      return status.load() > status.capacity() * (target + SAME) ? Kind.OVER : Kind.OPEN;
    }
    Integer level = status.level();
    boolean priced = level != null && level < LinkStatus.SHARING && status.price() > 0;
    return priced || crowd.isBottleneckOfShortfall() ? Kind.SHORT : Kind.FULL;
  }
}
