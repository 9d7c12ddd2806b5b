package dev.weir.cli.flags;

import dev.weir.cli.console.Logs;
import dev.weir.embedded.DiskSpace;
import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.embedded.Ports;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.web.Dashboard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that start Kafka and Flink in this process. */
public final class EmbeddedFlags {
  @Option(
      names = "--kafka-port",
      paramLabel = "P",
      description = "The broker's port (default 9092; 0 for any free one).")
  private int kafkaPort = 9092;

  @Mixin private WebFlags web;

  @Option(
      names = "-D",
      paramLabel = "key=value",
      description = "An option of the job or of Flink, as in -D weir.deadband=0.01. Repeatable.")
  private Map<String, String> options = new LinkedHashMap<>();

  /** Takes the page's port. It comes first, so that a busy one is refused at once. */
  public Dashboard bindPage() throws IOException {
    return web.bind(Ports.LOOPBACK, List.of());
  }

  /** Makes the data directory, and checks that it has room. */
  public static Path prepare(Path directory) throws IOException {
    try {
      Files.createDirectories(directory);
    } catch (FileSystemException e) {
      throw new InvalidInputException(directory + ": cannot be made a folder");
    }
    DiskSpace.require(directory);
    return directory;
  }

  /** Starts everything, with its log in the directory. It returns early if it is told to stop. */
  public EmbeddedWeir start(Path directory, PrintWriter notes, BooleanSupplier stop)
      throws IOException {
    Ports.claim(kafkaPort, "--kafka-port");
    prepare(directory);
    Path log = directory.resolve("weir.log");
    Logs.toFile(log);
    EmbeddedKafka.beforeExit(
        () -> {
          String cause = DiskSpace.problem(directory).orElse("Kafka cannot go on; see " + log);
          notes.println("weir: " + Text.printable(cause));
          notes.flush();
        });
    notes.println("starting Kafka and Flink; the log is " + Text.printable(log.toString()));
    EmbeddedWeir weir;
    try {
      weir = new EmbeddedWeir(directory, kafkaPort, options, stop);
    } catch (IOException | RuntimeException e) {
      DiskSpace.require(directory);
      throw e;
    }
    weir.warnings().forEach(ImportFlags.printer(notes));
    return weir;
  }

  /** Serves the page, and returns the line that says where everything is. */
  public static String serve(EmbeddedWeir weir, Dashboard page, boolean editable) {
    return serve(weir, page, new Dashboard.Job(weir.connection(), editable, weir.flinkPage()));
  }

  /** Likewise, for a page on which a cut needs no confirmation. */
  public static String serveDemo(EmbeddedWeir weir, Dashboard page) {
    return serve(weir, page, new Dashboard.Job(weir.connection(), true, weir.flinkPage(), true));
  }

  private static String serve(EmbeddedWeir weir, Dashboard page, Dashboard.Job job) {
    page.serve(job);
    return "ready: Kafka at %s, Flink at %s, the live page at %s"
        .formatted(weir.connection().bootstrap(), weir.flinkPage(), page.page());
  }
}
