package dev.weir.web.view;

import dev.weir.explain.LinkTraffic;
import dev.weir.explain.Situation;
import dev.weir.format.units.Amounts;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link as the page shows it.
 *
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
          .thenComparingDouble(row -> row.kind() == Kind.OPEN ? -row.use() : -row.pressure())
          .thenComparing(LinkRow::id);

  /** The states of a link, worst first. */
  enum Kind {
    /** It has capacity 0. */
    DOWN,
    /** It is full, and holds sources below their demands. */
    SHORT,
    /** It is full, but costs no source its demand. */
    FULL,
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
        classify(status, crowd),
        capacity,
        capacity > 0 ? status.load() / capacity : 0,
        capacity > 0 ? crowd.demand() / capacity : 0,
        crowd.count(),
        situation.amount(capacity),
        situation.amount(status.load()),
        situation.amount(crowd.demand()),
        worth(situation, status),
        unit.label(),
        unit.cell(capacity),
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

  public static boolean isFull(LinkStatus link) {
    return link.capacity() > 0
        && (link.level() != null || link.load() >= link.capacity() * (1 - 1e-6));
  }

  private static Kind classify(LinkStatus link, LinkTraffic crowd) {
    if (!isFull(link)) {
      return link.capacity() == 0 ? Kind.DOWN : Kind.OPEN;
    }
    Integer level = link.level();
    boolean priced = level != null && level < LinkStatus.SHARING && link.price() > 0;
    return priced || crowd.isBottleneckOfShortfall() ? Kind.SHORT : Kind.FULL;
  }
}
