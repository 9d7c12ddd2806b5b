package dev.weir.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A direct cable of 10 from A to B, and a detour of 6 through C. Two sources want 4 each: one is
 * given both routes, and the job finds them for the other.
 */
public final class Detour {
  private static final Link DIRECT = new Link("ab", 10, "A", "B");
  private static final List<List<String>> ROUTES = List.of(List.of("ab"), List.of("ac", "cb"));

  public static final Network NETWORK =
      new Network(
          Settings.DEFAULT,
          List.of(DIRECT, new Link("ac", 6, "A", "C"), new Link("cb", 20, "C", "B")),
          List.of(
              Source.over("given", ROUTES).withDemand(4).withWeight(0),
              Source.between("found", "A", "B", 2).withDemand(4).withWeight(0)));

  private Detour() {}

  public static void cut(WeirClient weir) throws IOException {
    weir.put(DIRECT.withCapacity(0));
  }

  public static void repair(WeirClient weir) throws IOException {
    weir.put(DIRECT);
  }

  /** Asserts that both sources come to have all they want, on the direct cable. */
  public static void assertDirect(WeirClient weir) throws IOException {
    Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();
    assertSplit(given.get("given"), 4, 0);
    assertSplit(given.get("found"), 4, 0);
    assertThat(given.get("given").routes()).isNull();
    assertThat(given.get("found").routes()).isEqualTo(ROUTES);
  }

  /** Asserts that the sources come to share the detour. */
  public static void assertDetoured(WeirClient weir) throws IOException {
    Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();
    assertSplit(given.get("given"), 0, 3);
    assertSplit(given.get("found"), 3);
    assertThat(given.get("found").routes()).containsExactly(ROUTES.get(1));
    assertThat(given.get("found").bottleneck()).isEqualTo("ac");
  }

  public static void assertSplit(Allocation given, double... flows) {
    assertThat(given.routeRates().stream().mapToDouble(flow -> flow).toArray())
        .as(given.id())
        .containsExactly(flows, within(1e-8));
  }
}
