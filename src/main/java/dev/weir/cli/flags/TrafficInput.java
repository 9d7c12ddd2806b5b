package dev.weir.cli.flags;

import dev.weir.explain.WhatIf;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Traffic;
import dev.weir.format.TrafficSeries;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code failures} and {@code plan} work on: a network, maybe under a series of matrices, and
 * with changes.
 */
public final class TrafficInput {
  @Mixin private NetworkSource input;

  @Parameters(
      index = "1..*",
      paramLabel = "MATRICES",
      description =
          "A series of demands in place of the network's own: files, folders or tar archives.")
  private List<Path> matrices = new ArrayList<>();

  @Mixin private WhatIfFlags changes;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      description = "Let only this node, risk group, or the cable of this link fail. Repeatable.")
  private List<String> only = new ArrayList<>();

  /** Returns the failures of a kind that were asked for. With no kind there are none. */
  public List<Failure> failures(Failure.@Nullable Kind kind, Network network) {
    if (kind == null && !only.isEmpty()) {
      throw new InvalidInputException("--only needs --survive");
    }
    return kind == null ? List.of() : Failure.named(kind, only, network.links());
  }

  /** Hears each matrix, and how many there are as far as that is known. */
  @FunctionalInterface
  public interface Listener {
    void take(Traffic traffic, int number, int count);
  }

  /** Reads the matrices one at a time. There is at least one. */
  public void forEach(PrintWriter notes, Listener listener) throws IOException {
    try (TrafficSeries series = input.series(matrices, notes)) {
      int number = 1;
      for (Network next = series.next(); next != null; next = series.next()) {
        listener.take(
            new Traffic(
                changed(next, number, notes),
                series.size() > 1 || !matrices.isEmpty() ? series.moment() : null),
            number++,
            series.size());
      }
    }
  }

  private Network changed(Network network, int number, PrintWriter notes) {
    if (changes.isEmpty()) {
      return network;
    }
    WhatIf whatIf = changes.on(network);
    if (number == 1) {
      whatIf.describe().forEach(ImportFlags.printer(notes));
    }
    return whatIf.changed();
  }
}
