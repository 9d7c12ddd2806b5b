package dev.weir.explain.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Traffic;
import dev.weir.format.Moment;
import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import dev.weir.routing.RouteFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PlannerTest {
  /** A triangle of cables of 10. */
  private static final List<Link> TRIANGLE = cables(10, "AB", "AC", "CB");

  private static List<Link> cables(double capacity, String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(name, new StringBuilder(name).reverse().toString()))
        .map(id -> new Link(id, capacity, id.substring(0, 1), id.substring(1)))
        .toList();
  }

  private static Traffic traffic(double target, List<Link> links, Source... sources) {
    return new Traffic(
        new Network(Settings.DEFAULT.withTargetLoad(target), links, List.of(sources)), null);
  }

  private static Plan plan(Failure.@Nullable Kind survive, double step, Traffic... series) {
    List<Failure> failures =
        survive == null ? List.of() : Failure.allOf(survive, series[0].network().links());
    Plan plan = new Planner(List.of(series), survive, failures, progress -> {}).run(step);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.peakAfter()).isLessThan(plan.target() * (1 + 1e-6));
    return plan;
  }

  private static Source across(double demand) {
    return Source.between("s", "A", "B", 2).withDemand(demand);
  }

  @Test
  void theShortWayIsWidenedInBothDirections() {
    Plan plan = plan(null, 0, traffic(0.8, TRIANGLE, across(24)));

    assertThat(plan.peak().value()).isCloseTo(1.2, within(1e-7));
    assertThat(plan.upgrades())
        .extracting(Plan.Upgrade::links)
        .containsExactly(List.of("AB", "BA"));
    assertThat(plan.added())
        .as("24 / 0.8 is 10 more than both ways have")
        .isCloseTo(10, within(1e-6));
  }

  @Test
  void toSurviveACutEachWayMustCarryAll() {
    assertThat(plan(Failure.Kind.CABLES, 0, traffic(1, TRIANGLE, across(14))).added())
        .isCloseTo(12, within(1e-6));
  }

  @Test
  void aSourceWithOnePathFindsAnotherAfterEachFailure() {
    Plan plan =
        plan(
            Failure.Kind.CABLES,
            0,
            traffic(1, TRIANGLE, Source.between("s", "A", "B", 1).withDemand(14)));

    assertThat(plan.added()).isCloseTo(12, within(1e-6));
    assertThat(plan.cutOff()).isEmpty();
  }

  @Test
  void ofCablesThatServeEquallyOneGetsAll() {
    List<Link> pipes = List.of(new Link("a", 10), new Link("b", 10), new Link("c", 10));
    Source source =
        Source.over("s", List.of(List.of("a"), List.of("b"), List.of("c"))).withDemand(36);

    assertThat(plan(null, 10, traffic(1, pipes, source)).added()).isEqualTo(10);
  }

  @Test
  void portsAreWholeAndNoiseBuysNone() {
    assertThat(plan(null, 4, traffic(1, TRIANGLE, across(25))).added()).isEqualTo(8);
    assertThat(plan(null, 5, traffic(1, TRIANGLE, across(25))).added()).isEqualTo(5);
  }

  @Test
  void aCeilingLimitsWhatMustBeCarriedAndALinkThatIsDownGetsNothing() {
    List<Link> links = new ArrayList<>(TRIANGLE);
    links.set(0, links.get(0).withState(LinkState.DOWN));

    Plan plan = plan(null, 0, traffic(1, links, across(99).withMaxRate(13)));

    assertThat(plan.upgrades())
        .extracting(upgrade -> upgrade.links().get(0))
        .containsExactlyInAnyOrder("AC", "CB");
    assertThat(plan.added()).isCloseTo(6, within(1e-6));
  }

  @Test
  void aSeriesNeedsWhatEachMatrixNeedsAndNotTheirSum() {
    Moment noon = new Moment("noon", null);
    Traffic first =
        traffic(
            1, TRIANGLE, Source.of("s", "AB").withDemand(12), Source.of("t", "AC").withDemand(13));
    Traffic second = traffic(1, TRIANGLE, Source.of("s", "BA").withDemand(15));

    Plan plan = plan(null, 0, first, new Traffic(second.network(), noon));

    assertThat(plan.peak().when()).isEqualTo(noon);
    assertThat(plan.peak().value()).isEqualTo(1.5);
    assertThat(plan.added()).isCloseTo(5 + 3, within(1e-6));
  }

  @Test
  void sourcesThatAreCutOffAreNamedButNotAFailedNodesOwn() {
    Plan plan =
        plan(
            Failure.Kind.NODES,
            0,
            traffic(
                1,
                cables(10, "AB", "BC"),
                Source.between("through", "A", "C", 1).withDemand(1),
                Source.of("own", "AB").withDemand(1),
                Source.between("nowhere", "A", "Z", 1).withDemand(1)));

    assertThat(plan.cutOff())
        .extracting(cutOff -> cutOff.name() + " " + cutOff.sources())
        .containsExactly("(none) [nowhere]", "B [through]");
  }

  @Test
  void widerLinksThatAttractAPathAreCheckedAndWidenedFurther() {
    // Both paths from A to D cost the same, so s takes the wider one, and moves when t's is
    // widened.
    List<Link> links =
        Stream.concat(cables(10, "AB", "BD").stream(), cables(9, "AC", "CD").stream()).toList();

    Plan plan =
        plan(
            null,
            0,
            traffic(
                1,
                links,
                Source.between("s", "A", "D", 1).withDemand(5),
                Source.of("t", "AC", "CD").withDemand(20)));

    assertThat(plan.added()).isCloseTo(2 * (25 - 9), within(1e-5));
  }

  @Test
  void theTotalIsThatOfOneProgramOverAllFailures() {
    for (long seed = 0; seed < 12; seed++) {
      Network network = ring(seed);
      Failure.Kind kind = Failure.Kind.values()[(int) (seed % 3)];
      double expected = bySimplex(network, Failure.allOf(kind, network.links()));

      assertThat(plan(kind, 0, new Traffic(network, null)).added())
          .as("seed %d", seed)
          .isCloseTo(expected, within(1e-4));
    }
  }

  /** A ring with chords, in three ducts, whose sources are given three routes. */
  private static Network ring(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (String cable : List.of("AB", "BC", "CD", "DE", "EA", "AC", "BE")) {
      List<String> duct = List.of("duct " + random.nextInt(3));
      cables(random.nextInt(2, 9), cable).forEach(link -> links.add(link.withRiskGroups(duct)));
    }
    RouteFinder finder = new RouteFinder();
    finder.setLinks(links);
    List<Source> sources = new ArrayList<>();
    for (String pair : List.of("AD", "BD", "CE", "EB", "DA", "CA")) {
      Ends ends = new Ends(pair.substring(0, 1), pair.substring(1), 3);
      sources.add(Source.over(pair, finder.acquire(ends)).withDemand(random.nextInt(1, 9)));
    }
    return new Network(Settings.DEFAULT.withTargetLoad(0.8), links, sources);
  }

  /** The variables are each cable's addition, and then each route's flow in each case. */
  private static double bySimplex(Network network, List<Failure> failures) {
    List<Link> links = network.links();
    List<Failure> cases = Stream.concat(Stream.of(Failure.NONE), failures.stream()).toList();
    int next = links.size() / 2;
    double[] cost = new double[next + cases.size() * network.sources().size() * 3];
    Arrays.fill(cost, 0, next, 1);
    List<String> ids = links.stream().map(Link::id).toList();
    List<LinearConstraint> rows = new ArrayList<>();
    for (Failure failure : cases) {
      double[][] loads = new double[links.size()][cost.length];
      for (Source source : network.sources()) {
        double[] total = new double[cost.length];
        for (List<String> route : source.routes()) {
          if (Collections.disjoint(route, failure.ids(links))) {
            int flow = next++;
            total[flow] = 1;
            route.forEach(id -> loads[ids.indexOf(id)][flow] = 1);
          }
        }
        rows.add(
            new LinearConstraint(
                total, Relationship.GEQ, Arrays.stream(total).sum() > 0 ? source.demand() : 0));
      }
      for (int link = 0; link < loads.length; link++) {
        loads[link][link / 2] = -0.8;
        rows.add(
            new LinearConstraint(loads[link], Relationship.LEQ, 0.8 * links.get(link).capacity()));
      }
    }
    return new SimplexSolver()
        .optimize(
            new MaxIter(100_000),
            new LinearObjectiveFunction(cost, 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true))
        .getValue();
  }
}
