package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.HoldFlag;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.limit.core.Enrolment;
import dev.weir.limit.core.Governor;
import dev.weir.limit.tc.HtbLayout;
import dev.weir.limit.tc.LeafQueue;
import dev.weir.limit.tc.Rules;
import dev.weir.limit.tc.ShapedDevice;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "enforce",
    description = "Shapes an interface's outgoing traffic to the allocations, until it is stopped.",
    sortOptions = false)
final class EnforceCommand implements Callable<Integer> {
  private static final Duration FIRST_EPOCH = Duration.ofSeconds(3);
  private static final Duration CHECK_EVERY = Duration.ofSeconds(2);

  @Spec private CommandSpec spec;

  @Option(names = "--device", required = true, paramLabel = "DEV", description = "The interface.")
  private String device;

  @Option(
      names = "--rules",
      required = true,
      paramLabel = "FILE",
      description = "A JSON list that says which packets belong to which source.")
  private Path file;

  @Option(
      names = "--dry-run",
      description = "Print the tc commands for the present rates, and change nothing.")
  private boolean dryRun;

  @Option(
      names = "--queue",
      paramLabel = "KIND",
      description = "Each class's queue: fq_codel, the default where the kernel has it, or fifo.")
  private @Nullable LeafQueue queue;

  @Mixin private HoldFlag hold;
  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Duration wait = hold.duration();
    Rules rules = Rules.read(file);
    HtbLayout layout = new HtbLayout(device, rules);
    Connection connection = kafka.connection();
    PrintWriter out = spec.commandLine().getOut();
    Consumer<String> notes = ImportFlags.printer(spec.commandLine().getErr());
    if (dryRun) {
      rules.notes().forEach(notes);
      LeafQueue kind = queue == null ? LeafQueue.likelyBest(Path.of("/")) : queue;
      layout
          .setUp(presentRates(rules, connection, notes), kind)
          .forEach(command -> out.println("tc " + command));
      return Exit.DONE;
    }
    StopSignal stop = new StopSignal();
    try (ShapedDevice shaped = new ShapedDevice(layout, notes);
        Governor governor = new Governor(connection, wait, Enrolment::bytesIn, shaped, notes)) {
      // The governor tells of a job that is not there.
      shaped.shape(presentRates(rules, connection, note -> {}), queue).forEach(governor::add);
      rules.notes().forEach(notes);
      governor.start();
      out.println(
          "ready: shaping "
              + device
              + " for "
              + Text.count(rules.sources().size(), "source")
              + " of "
              + connection);
      while (!stop.isHeardWithin(CHECK_EVERY)) {
        shaped.check();
      }
    }
    return Exit.DONE;
  }

  /** Returns each source's bytes a second in the latest epoch, or else its fallback. */
  private static Map<String, Double> presentRates(
      Rules rules, Connection connection, Consumer<String> notes) {
    Map<String, Double> rates = new LinkedHashMap<>();
    rules.sources().forEach(source -> rates.put(source.id(), source.start()));
    try (WeirClient client = new WeirClient(connection);
        EpochReader reader = client.epochs()) {
      Snapshot epoch =
          reader.next(FIRST_EPOCH).orElseThrow(() -> new IOException("no epoch was read"));
      double unit = Enrolment.bytesIn(epoch.epoch().getUnit());
      if (Double.isNaN(unit)) {
        throw new InvalidInputException(
            "the network's unit, "
                + Text.quote(epoch.epoch().getUnit())
                + ", is not one of data rate");
      }
      for (Enrolment source : rules.sources()) {
        Allocation given = epoch.sources().get(source.id());
        rates.put(
            source.id(),
            given == null ? source.fallback().applyAsDouble(unit) : given.rate() * unit);
      }
    } catch (IOException e) {
      notes.accept("these are the fallback rates; " + e.getMessage());
    }
    return rates;
  }
}
