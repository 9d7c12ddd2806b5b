package dev.weir.allocation.internal.proximal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.PriceScale;
import dev.weir.allocation.internal.round.Projection;
import dev.weir.allocation.internal.round.ProximalQuery;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.table.RouteTree;
import org.jspecify.annotations.Nullable;

/** The source side of one {@link ProximalSearch}. It moves the centres of its participants. */
public final class ProximalSources {
  /** What rounding may do to a route's price, against the highest price of a link. */
  private static final double PRICE_NOISE = 2e-15;

  /**
   * A wish that is steeper than this counts as no steeper, since prices have only so many digits.
   */
  private static final double LEAST_SENSITIVITY = 1e-4;

  private final Participants all;
  private final Valuation valuation;
  private final RouteTree tree;
  private final double[] otherLoad;
  private final RoutePrices prices;
  private final double[] ease;
  private final double[] give;
  private final double[] size;

  /** For each participant, the change of price that would change its rate by its own size. */
  private final double[] sensitivity;

  /** The answers before the last step, and after the part of it that is being tried. */
  private Answers start;

  private Answers trial;

  private @Nullable Slopes slopes;
  private boolean answered;

  /** Takes the participants, and the load of the task's other sources. */
  public ProximalSources(
      Participants all, Valuation valuation, RouteTree tree, double[] otherLoad) {
    this.all = all;
    this.valuation = valuation;
    this.tree = tree;
    this.otherLoad = otherLoad;
    prices = new RoutePrices(all, tree);
    ease = new double[all.flow.length];
    give = new double[all.size];
    size = new double[all.size];
    sensitivity = new double[all.size];
    start = new Answers(all, ease, give);
    trial = new Answers(all, ease, give);
  }

  /** Prices the routes for a query, and returns the rest of the work. */
  public Projection gradient(ProximalQuery<?> query) {
    if (query instanceof ProximalQuery.Recentre recentre) {
      watch(recentre.links());
      prices.setPrices(recentre.prices());
      return () -> recentre(recentre);
    } else if (query instanceof ProximalQuery.Step step) {
      prices.setChange(step.change());
      Answers reached = trial;
      trial = start;
      start = reached;
      return () -> move(1);
    } else if (query instanceof ProximalQuery.Shorten shorten) {
      return () -> move(shorten.length());
    } else if (query instanceof ProximalQuery.Probe probe) {
      return () -> probe(probe.lengths());
    }
    watch(((ProximalQuery.Watch) query).links());
    return this::respond;
  }

  private void watch(int[] links) {
    if (prices.watch(links)) {
      slopes = new Slopes(prices.groups(), links.length);
    }
  }

  /** Makes the last answers the centre, unless they are already. */
  public void adoptAnswers() {
    for (int participant = 0; answered && participant < all.size; participant++) {
      all.rate[participant] = trial.rate(participant);
    }
    for (int at = 0; answered && at < all.flow.length; at++) {
      all.flow[at] = trial.push[at] > 0 ? trial.push[at] : 0;
    }
    answered = false;
  }

  /** Returns the task's load with the participants at their centres. */
  public double[] loadAtCentre() {
    return Vectors.plus(otherLoad, all.loads(tree, all.flow));
  }

  private ProximalReply.Centred recentre(ProximalQuery.Recentre query) {
    adoptAnswers();
    PriceScale scale = query.scale();
    double noise = PRICE_NOISE * Vectors.largest(query.prices());
    double residual = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double sizes = 0;
    int splits = 0;
    for (int participant = 0; participant < all.size; participant++) {
      double cheapest = prices.cheapest(participant);
      double rate = all.rate[participant];
      if (all.isFixed(participant)) {
        centre(participant, new Valuation.Line(rate, 0, 0, rate, scale.typical()), cheapest, query);
      } else if (!all.isValued(participant)) {
        residual = Math.max(residual, centreSpare(participant, cheapest, query, noise));
      } else {
        residual = Math.max(residual, testRate(participant, cheapest, scale, noise));
        least = Math.min(least, sensitivity[participant]);
        most = Math.max(most, sensitivity[participant]);
        centre(
            participant,
            valuation.towards(participant, rate, cheapest, scale.logUnit()),
            cheapest,
            query);
      }
      residual = Math.max(residual, testRoutes(participant, cheapest + noise, scale));
      sizes += size[participant];
      splits += Integer.bitCount(carrying(participant)) > 1 ? 1 : 0;
    }
    answered = true;
    return new ProximalReply.Centred(respond(), residual, least, most, sizes, splits);
  }

  /** Spare rate is worth nothing, and leaves its centre as a flow does. Returns its residual. */
  private double centreSpare(
      int participant, double price, ProximalQuery.Recentre query, double noise) {
    double rate = all.rate[participant];
    double own = Math.max(rate, all.spare[participant]);
    double worth = query.scale().typical();
    centre(
        participant,
        new Valuation.Line(rate, 0, query.ease() * own / worth, own, worth),
        price,
        query);
    double free = price < 0 ? all.highest[participant] - rate : rate - all.lowest[participant];
    return Math.min(free / own, (Math.abs(price) - noise) / query.scale().least());
  }

  /** Returns how far a rate is from the one wished, or its price from its worth if that is less. */
  private double testRate(int participant, double price, PriceScale scale, double noise) {
    double rate = all.rate[participant];
    Valuation.Line line = valuation.tangent(participant, rate, scale.logUnit());
    double gain = line.value() - price;
    double free = gain > 0 ? all.highest[participant] - rate : rate - all.lowest[participant];
    double gap = Math.max(0, Math.abs(gain) - noise - PRICE_NOISE * line.worth());
    double own = Math.max(line.size() / line.give(), LEAST_SENSITIVITY * line.worth());
    sensitivity[participant] = free > 0 ? own : Math.max(own, gap);
    return Math.min(free / line.size(), gap / Math.max(own, scale.least()));
  }

  /** Returns how much of a participant's flow is on a dearer route, or how much dearer it is. */
  private double testRoutes(int participant, double cheapest, PriceScale scale) {
    double worst = 0;
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      if (all.flow[at] > 0 && prices.price[at] > cheapest) {
        double part = all.flow[at] / Math.min(all.rate[participant], all.width[at]);
        worst = Math.max(worst, Math.min(part, (prices.price[at] - cheapest) / scale.least()));
      }
    }
    return worst;
  }

  private int carrying(int participant) {
    int routes = 0;
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      routes |= all.flow[at] > 0 ? 1 << (at - all.first[participant]) : 0;
    }
    return routes;
  }

  /** Gives a participant its ease, and its first answer from the new centre. */
  private void centre(
      int participant, Valuation.Line line, double cheapest, ProximalQuery.Recentre query) {
    double worth = query.scale().clamp(Math.max(line.worth(), Math.abs(cheapest)));
    double own = line.size() > 0 ? line.size() : all.width[all.first[participant]];
    size[participant] = own;
    give[participant] = line.give();
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      double wide = all.width[at] > all.flow[at] ? all.width[at] : all.flow[at];
      ease[at] = query.ease() / worth * (own < wide ? own : wide);
      trial.push[at] = all.flow[at] + ease[at] * (cheapest - prices.price[at]);
    }
    trial.wish[participant] = line.rate() + line.give() * (line.value() - cheapest);
    trial.piece[participant] = carrying(participant);
    trial.balance(participant);
  }

  private ProximalReply.Response move(double length) {
    for (int participant = 0; participant < all.size; participant++) {
      trial.step(participant, start, prices.change, length);
    }
    return respond();
  }

  private ProximalReply.Response respond() {
    Slopes sums = requireNonNull(slopes);
    double moved = 0;
    for (int participant = 0; participant < all.size; participant++) {
      sums.add(trial, participant, all.first[participant], prices.group, ease);
      double inverse = 1 / size[participant];
      for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
        double distance = (trial.push[at] > 0 ? trial.push[at] : 0) - all.flow[at];
        moved += distance * inverse * distance;
      }
    }
    return sums.drain(Vectors.plus(otherLoad, all.loads(tree, trial.push)), moved);
  }

  /**
   * Tries lengths that fall from the present one. Once a participant is back on the piece where it
   * started, its answer is linear for all shorter lengths, and most never left it.
   */
  private ProximalReply.Profile probe(double[] lengths) {
    double[] fall = new double[lengths.length];
    double[] steepness = new double[lengths.length];
    double[] linear = new double[lengths.length + 1];
    for (int participant = 0; participant < all.size; participant++) {
      int at = 0;
      for (; at < lengths.length && trial.piece[participant] != start.piece[participant]; at++) {
        trial.step(participant, start, prices.change, lengths[at]);
        fall[at] += fall(participant);
        steepness[at] += steepness(trial, participant);
      }
      linear[at] += steepness(start, participant);
    }
    double slope = 0;
    for (int at = 0; at < lengths.length; at++) {
      slope += linear[at];
      fall[at] += slope * lengths[at];
      steepness[at] += slope;
    }
    return new ProximalReply.Profile(fall, steepness);
  }

  private double fall(int participant) {
    double sum = 0;
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      sum += prices.change[at] * (Math.max(start.push[at], 0) - Math.max(trial.push[at], 0));
    }
    return sum;
  }

  /** The quadratic form of {@link Slopes} along the step. */
  private double steepness(Answers answers, int participant) {
    double summed = 0;
    double mean = 0;
    double spread = 0;
    for (int left = answers.routes(participant); left != 0; left &= left - 1) {
      int at = all.first[participant] + Integer.numberOfTrailingZeros(left);
      double apart = prices.change[at] - mean;
      double share = ease[at] / (summed + ease[at]);
      spread += share * summed * apart * apart;
      mean += share * apart;
      summed += ease[at];
    }
    return mean == 0 ? spread : spread + answers.slope(participant, summed) * mean * mean;
  }

  /** Returns the change of price that would change a participant's rate by its own size. */
  public double sensitivity(int participant) {
    return sensitivity[participant];
  }

  /** Returns the price of a participant's cheapest route. */
  public double price(int participant) {
    return prices.cheapest(participant);
  }

  /** Returns a participant's typical rate. */
  public double size(int participant) {
    return size[participant];
  }

  /** Returns a bit for each route that is empty and dearer than the cheapest by a margin. */
  public int dearRoutes(int participant, double margin) {
    double limit = prices.cheapest(participant) + margin;
    int routes = 0;
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      routes |= prices.price[at] > limit ? 1 << (at - all.first[participant]) : 0;
    }
    return routes & ~carrying(participant);
  }
}
