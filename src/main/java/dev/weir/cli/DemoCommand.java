package dev.weir.cli;

import dev.weir.cli.console.EpochPrinter;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.EmbeddedFlags;
import dev.weir.embedded.DemoMark;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.EpochReader;
import dev.weir.topics.WeirClient;
import dev.weir.web.Dashboard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Runs everything on a US backbone whose demands drift and whose links fail.",
    sortOptions = false)
final class DemoCommand implements Callable<Integer> {
  private static final Duration TICK = Duration.ofSeconds(2);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int SHOWN = 4;

  @Spec private CommandSpec spec;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop this long after it is ready (default: run until Ctrl-C).")
  private int seconds = Integer.MAX_VALUE;

  @Mixin private EmbeddedFlags embedded;

  @Option(
      names = "--data-dir",
      paramLabel = "D",
      description = "Where to keep its data (default: a temporary folder, removed at the end).")
  private @Nullable Path directory;

  @Override
  public Integer call() throws IOException {
    if (seconds < 0) {
      throw new InvalidInputException("--seconds must not be negative, but is " + seconds);
    }
    try (Dashboard page = embedded.bindPage()) {
      run(page);
    }
    return Exit.DONE;
  }

  private void run(Dashboard page) throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Path data = directory == null ? Files.createTempDirectory("weir-demo") : directory;
    DemoMark.claim(EmbeddedFlags.prepare(data));
    StopSignal stop = new StopSignal();
    try (EmbeddedWeir weir = embedded.start(data, notes, stop::isHeard);
        WeirClient client = new WeirClient(weir.connection());
        DemoScript script = new DemoScript(client, weir.connection(), data)) {
      if (!stop.isHeard()) {
        play(weir, page, client, script, stop);
      }
      notes.println("stopping");
    }
    if (directory == null) {
      FileUtils.deleteDirectoryQuietly(data.toFile());
    }
  }

  private void play(
      EmbeddedWeir weir, Dashboard page, WeirClient client, DemoScript script, StopSignal stop)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    String about = script.begin();
    client.snapshot(Duration.ofMinutes(1));
    out.println(EmbeddedFlags.serveDemo(weir, page));
    out.println(about);
    EpochPrinter printer = new EpochPrinter(out, SHOWN);
    long began = System.nanoTime();
    long ticks = 0;
    try (EpochReader reader = client.epochs()) {
      reader.next(Duration.ofMinutes(1)).ifPresent(printer::print);
      while (!stop.isHeard() && !out.checkError() && since(began).toSeconds() < seconds) {
        if (script.isOn() && since(began).dividedBy(TICK) > ticks) {
          ticks = since(began).dividedBy(TICK);
          out.println();
          out.println(script.tick());
        }
        reader.next(POLL).ifPresent(printer::print);
        weir.checkRunning();
      }
    }
  }

  private static Duration since(long began) {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
