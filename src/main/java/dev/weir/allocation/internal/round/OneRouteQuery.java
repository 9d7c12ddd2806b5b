package dev.weir.allocation.internal.round;

import org.jspecify.annotations.Nullable;

/** What the link side asks when each source has one route. */
public sealed interface OneRouteQuery<R extends Reply<R>> extends Query<R> {
  /**
   * Settles the level that is over, and asks what the sources of the next one want.
   *
   * @param after the last level that is over, or -1
   * @param full the links whose sources are frozen
   */
  record Survey(@Nullable Settlement settlement, int after, boolean[] full)
      implements OneRouteQuery<OneRouteReply.Wants> {}

  /**
   * Asks for the loads at some prices.
   *
   * @param links on the first quote of a level, the links that it could overload
   * @param anchor if given, this and later prices are differences from it
   * @param prices one for each link of the level
   * @param coupled whether the answer must hold slopes, and not only loads
   */
  record Quote(
      int level,
      int @Nullable [] links,
      double @Nullable [] anchor,
      double[] prices,
      boolean coupled)
      implements OneRouteQuery<OneRouteReply.Answer> {
    @Override
    public boolean hasLargeReplies() {
      return coupled && prices.length >= MANY_LINKS;
    }
  }

  /** Under max-min, asks for the loads at some water levels. The links are as in a quote. */
  record WaterQuote(int level, int @Nullable [] links, double[] heights)
      implements OneRouteQuery<OneRouteReply.WaterAnswer> {
    @Override
    public boolean hasLargeReplies() {
      return heights.length >= MANY_LINKS;
    }
  }

  /**
   * The end of a level. Its sources take what they wish at the prices, times the least scale on
   * their route.
   *
   * @param links the links of the level, if no quote has named them
   */
  record Settlement(int level, int @Nullable [] links, double[] prices, double[] scales) {}
}
