package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Several routes, given and found, against closed forms. */
class RoutesTest {
  private static final List<List<String>> A_THEN_B = List.of(List.of("a"), List.of("b"));

  private static Result solve(double a, double b, Source... sources) {
    return LocalEngine.solve(
        Examples.network(List.of(new Link("a", a), new Link("b", b)), sources));
  }

  private static void assertSplit(Allocation given, double... flows) {
    assertThat(given.routeRates().stream().mapToDouble(flow -> flow).toArray())
        .containsExactly(flows, within(1e-8));
  }

  @Test
  void aLaterRouteCarriesOnlyWhatTheFirstCannot() {
    Source source = Source.over("s", A_THEN_B).withDemand(7).withMaxRate(7);

    assertThat(solve(10, 10, source).sources().get(0).routeRates()).containsExactly(7.0, 0.0);
    assertSplit(solve(4, 10, source).sources().get(0), 4, 3);
    assertThat(solve(0, 10, source).sources().get(0).routeRates()).containsExactly(0.0, 7.0);
  }

  @Test
  void anEarlierPriorityMovesAsideForALaterOneAndLosesNothing() {
    Result result =
        solve(
            10,
            6,
            Source.over("first", A_THEN_B).withDemand(8),
            Source.of("second", "a").withDemand(9).withPriority(1));

    assertSplit(result.sources().get(0), 2, 6);
    assertThat(result.sources().get(0).state()).isEqualTo(SourceState.MET);
    assertThat(result.sources().get(1).rate()).isCloseTo(8, within(1e-8));
    assertThat(result.sources().get(1).routeRates()).isNull();
    assertThat(result.links()).allSatisfy(link -> assertThat(link.level()).isEqualTo(1));
    assertThat(result.links().get(0).price()).isCloseTo(1 / 9.0, within(1e-8));
  }

  @Test
  void aSourceWhoseRoutesAreAllDownIsStarved() {
    Allocation given = solve(0, 0, Source.over("s", A_THEN_B).withDemand(1)).sources().get(0);

    assertThat(given)
        .isEqualTo(new Allocation("s", 0, 1, SourceState.STARVED, "a", List.of(0.0, 0.0), null));
  }

  @Test
  void findsTheCheapestPathsAndSaysWhenThereIsNone() {
    List<Link> links =
        List.of(
            new Link("dear", 5, "A", "B", 3),
            new Link("ac", 4, "A", "C"),
            new Link("cb", 9, "C", "B"));
    Result result =
        LocalEngine.solve(
            Examples.network(
                links,
                Source.between("two", "A", "B", 2).withMaxRate(6),
                Source.between("lost", "B", "A", 1).withDemand(1)));

    assertThat(result.sources().get(0).routes())
        .containsExactly(List.of("ac", "cb"), List.of("dear"));
    assertSplit(result.sources().get(0), 4, 2);
    assertThat(result.sources().get(1))
        .isEqualTo(new Allocation("lost", 0, 1, SourceState.NO_ROUTE, null, List.of(), List.of()));
  }

  @Test
  void oneRouteGivenAsRoutesTakesTheSamePathAsARoute() {
    Network plain = RandomNetworks.hard(3, 4);
    List<Source> listed =
        plain.sources().stream().map(one -> one.withRoutes(List.of(one.route()))).toList();

    Result expected = LocalEngine.solve(plain);
    Result result = LocalEngine.solve(new Network(plain.settings(), plain.links(), listed));

    assertThat(result.rounds()).isEqualTo(expected.rounds());
    assertThat(Examples.rates(result)).containsExactly(Examples.rates(expected));
    assertThat(result.sources())
        .allSatisfy(one -> assertThat(one.routeRates()).containsExactly(one.rate()));
  }

  @Test
  void badRoutesAreRefusedByNameAndPlace() {
    assertThatThrownBy(() -> solve(1, 1, Source.over("s", List.of(List.of("a"), List.of("c")))))
        .hasMessage("source \"s\": route 2 names unknown link \"c\"");
    assertThatThrownBy(() -> Source.over("s", Collections.nCopies(17, List.of("a"))))
        .hasMessage("source \"s\": routes has more than 16 routes");
    assertThatThrownBy(
            () ->
                LocalEngine.solve(
                    Examples.network(
                        List.of(new Link("a", 1), new Link("b", 1)), Source.over("s", A_THEN_B)),
                    SolverOptions.of(Method.INCREMENTAL)))
        .hasMessage(
            "source \"s\": the incremental method takes one route, but it has 2; use newton");
  }

  @Test
  void sixteenRoutesPool() {
    List<Link> links = IntStream.rangeClosed(1, 16).mapToObj(i -> new Link("l" + i, i)).toList();
    List<List<String>> routes = links.stream().map(link -> List.of(link.id())).toList();

    Result result =
        LocalEngine.solve(
            Examples.network(
                links, Source.over("x", routes), Source.over("y", routes).withWeight(3)));

    assertThat(Examples.rates(result)).containsExactly(new double[] {34, 102}, within(1e-6));
  }

  @Test
  void twentyThousandContestedLinksInPairsAreSolved() {
    List<Link> links = new ArrayList<>(List.of(new Link("down", 0)));
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      links.addAll(List.of(new Link("a" + i, 2), new Link("b" + i, 3)));
      sources.add(
          Source.over("s" + i, List.of(List.of("down"), List.of("a" + i), List.of("b" + i))));
    }

    Result result = LocalEngine.solve(new Network(Settings.DEFAULT, links, sources));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.sources()).allSatisfy(one -> assertSplit(one, 0, 2, 3));
  }

  @Test
  void threadsAgreeWithTheClosedFormOfAPooledShortfall() {
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      sources.add(
          Source.over("s" + i, List.of(List.of("a", "own" + i % 7), List.of("b")))
              .withDemand(1 + i % 2));
    }
    List<Link> links = new ArrayList<>(List.of(new Link("a", 1000), new Link("b", 500)));
    IntStream.range(0, 7).forEach(i -> links.add(new Link("own" + i, 900)));

    double[] rates =
        Examples.rates(LocalEngine.solve(new Network(Settings.DEFAULT, links, sources)));

    assertThat(rates)
        .containsExactly(
            sources.stream().mapToDouble(one -> one.demand() / 3).toArray(), within(1e-8));
  }
}
