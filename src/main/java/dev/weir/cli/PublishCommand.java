package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.HealthNotes;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.model.Network;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.health.JobStatus;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "publish",
    description = "Writes a network to the topology topic.",
    sortOptions = false)
final class PublishCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--replace", description = "Also remove what the file lacks.")
  private boolean replace;

  @Mixin private KafkaFlags kafka;
  @Mixin private NetworkInput input;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Connection connection = kafka.connection();
    Network network = input.read(notes);
    List<Topic> created = Topics.create(connection, 1);
    int removed = WaitingNotes.during(notes, "publishing", () -> write(network, connection));
    notes.printf(
        Locale.ROOT,
        "published %,d links and %,d sources to %s%s%n",
        network.links().size(),
        network.sources().size(),
        Topic.TOPOLOGY.in(connection),
        removed == 0 ? "" : String.format(Locale.ROOT, ", and removed %,d other entries", removed));
    if (!created.isEmpty()) {
      ImportFlags.printer(notes)
          .accept(
              "created the topics "
                  + created.stream()
                      .map(topic -> topic.in(connection))
                      .collect(Collectors.joining(", ")));
    }
    new HealthNotes(notes).tell(JobStatus.glance(connection));
    return Exit.DONE;
  }

  /** Returns how many entries it removed. */
  private int write(Network network, Connection connection) throws IOException {
    try (WeirClient client = new WeirClient(connection)) {
      if (replace) {
        return client.replace(network);
      }
      client.publish(network);
      return 0;
    }
  }
}
