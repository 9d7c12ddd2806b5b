package dev.weir.web.view;

import dev.weir.explain.LinkTraffic;
import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A link as the page shows it.
 *
 * @param use the load as a part of the capacity
 * @param pressure the demands as a part of the capacity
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
    String demandText) {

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

  public static LinkRow of(Situation situation, Link link) {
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
        situation.amount(crowd.demand()));
  }

  /** Returns the text that a search looks in. */
  public String searched() {
    return from == null || to == null ? id : id + " " + from + " " + to;
  }

  static boolean isFull(LinkStatus link) {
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
