package dev.weir.allocation.internal.round;

/**
 * What the link side asks within a search by the proximal method. Prices and steps have an entry
 * for each <em>watched</em> link: those that have a price or may soon need one.
 */
public sealed interface ProximalQuery<R extends Reply<R>> extends Query<R> {
  /**
   * Makes the present flows the centre, tests them, and asks for the answer to these prices.
   *
   * @param ease how freely flows leave their centres, with no unit
   */
  record Recentre(int[] links, double[] prices, double ease, PriceScale scale)
      implements ProximalQuery<ProximalReply.Centred> {
    @Override
    public boolean hasLargeReplies() {
      return links.length >= MANY_LINKS;
    }
  }

  /** Asks for the present answer again, with the slopes of these links. */
  record Watch(int[] links) implements ProximalQuery<ProximalReply.Response> {
    @Override
    public boolean hasLargeReplies() {
      return links.length >= MANY_LINKS;
    }
  }

  /** Asks for the answer after a step from the present prices. */
  record Step(double[] change) implements ProximalQuery<ProximalReply.Response> {
    @Override
    public boolean hasLargeReplies() {
      return change.length >= MANY_LINKS;
    }
  }

  /** Asks how the answer varies along the last step, at lengths that fall from the present one. */
  record Probe(double[] lengths) implements ProximalQuery<ProximalReply.Profile> {}

  /** Asks for the answer after only this part of the last step. */
  record Shorten(double length) implements ProximalQuery<ProximalReply.Response> {}
}
