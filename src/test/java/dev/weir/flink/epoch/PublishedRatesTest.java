package dev.weir.flink.epoch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.Changes;
import dev.weir.allocation.Optimality;
import dev.weir.allocation.RandomNetworks;
import dev.weir.allocation.Resolver;
import dev.weir.allocation.SolverOptions;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.topics.codec.Encoding;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a consumer holds after each epoch, of which most write only a few rates. */
class PublishedRatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.3})
  void everyRateStaysInItsDeadbandAndEveryStateAndBottleneckIsCurrent(double deadband) {
    for (long seed = 0; seed < 80; seed++) {
      Network network =
          seed % 8 == 0 ? RandomNetworks.hardRoutes(seed, 2) : RandomNetworks.hard(seed, 2);
      Task task = new Task(network, deadband);
      Changes changes = new Changes(task.resolver, network, seed);
      for (int change = 1; change <= 25; change++) {
        Map<String, Allocation> best = task.epoch();
        assertThat(task.held.keySet()).isEqualTo(best.keySet());
        for (Allocation held : task.held.values()) {
          assertHolds(held, best.get(held.id()), deadband, seed + ", change " + change);
        }
        if (change % 6 == 0) {
          changes.any();
        } else {
          changes.small();
        }
      }
    }
  }

  private static void assertHolds(Allocation held, Allocation best, double deadband, String seed) {
    String place = held.id() + " of seed " + seed;
    assertThat(held.rate())
        .as(place)
        .isBetween(best.rate() * (1 - deadband - 2e-9), best.rate() * (1 + 2e-9));
    assertThat(held.state()).as(place).isEqualTo(best.state());
    assertThat(held.bottleneck()).as(place).isEqualTo(best.bottleneck());
    double sum = best.rate() + best.shortfall();
    assertThat(held.shortfall())
        .as(place)
        .isBetween(best.shortfall() - 2e-9 * sum, best.shortfall() + (deadband + 2e-9) * sum);
  }

  @Test
  void aRateIsWrittenOnlyOnceItLeavesItsDeadbandOrMeetsItsDemand() {
    Link link = new Link("l", 100);
    Source source = Source.of("s", "l").withDemand(102);
    Task task = new Task(new Network(Settings.DEFAULT, List.of(link), List.of(source)), 0.1);
    task.epoch();
    assertThat(task.held.get("s").rate()).isBetween(94.999, 95.001);

    task.resolver.set(0, link.withCapacity(96));
    task.epoch();
    assertThat(task.written).isEqualTo(1);

    task.resolver.set(0, link.withCapacity(103));
    task.epoch();
    assertThat(task.held.get("s").state()).isEqualTo(SourceState.MET);
    assertThat(task.held.get("s").rate()).isEqualTo(102);

    task.resolver.set(0, link.withCapacity(113));
    task.epoch();
    assertThat(task.written).isEqualTo(2);

    task.resolver.set(0, link.withCapacity(114));
    task.epoch();
    assertThat(task.held.get("s").rate()).isBetween(108.299, 108.301);
  }

  /** A source task, and a consumer of all that it writes. */
  private static final class Task {
    private final Resolver resolver;
    private final PublishedRates ledger;
    private final Map<String, Allocation> held = new HashMap<>();
    private long epochs;
    private int written;

    Task(Network network, double deadband) {
      resolver = new Resolver(network, (solved, result) -> {});
      StageOptions options =
          new StageOptions(SolverOptions.DEFAULT, Encoding.AVRO, deadband, Duration.ZERO);
      ledger = new PublishedRates(0, options, this::consume);
    }

    private void consume(OutputRecord record) {
      String id = new String(record.key(), UTF_8);
      written++;
      if (record.value() == null) {
        held.remove(id);
      } else {
        held.put(id, Encoding.allocation(record.value()).value());
      }
    }

    /** Solves and publishes, and returns the optimum. */
    Map<String, Allocation> epoch() {
      Map<String, Allocation> best = Optimality.byId(resolver.solve());
      List<String> removed = held.keySet().stream().filter(id -> !best.containsKey(id)).toList();
      ledger.publish(
          new ProjectionInput.Publish(
              ++epochs, 0, resolver.rates(), resolver.ids(), removed, Map.of()));
      return best;
    }
  }
}
