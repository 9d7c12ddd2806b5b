package dev.weir.cli;

import dev.weir.allocation.LocalEngine;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Has the JVM compile the solver on a second core while the first reads a large file. Cold, a solve
 * of a million sources spends more time in slow, profiled code than in its arithmetic.
 */
final class WarmUp {
  /** A smaller file is read before the warm-up could end. */
  private static final long LEAST_BYTES = 16 << 20;

  private static final int SOLVES = 10;
  private static final int HOPS = 6;

  private WarmUp() {}

  static Network whileReading(Path file, WaitingNotes.Work<Network> read) throws IOException {
    if (file.toFile().length() < LEAST_BYTES || Runtime.getRuntime().availableProcessors() < 2) {
      return read.run();
    }
    Thread thread = new Thread(WarmUp::run, "weir-warm-up");
    thread.setDaemon(true);
    thread.start();
    try {
      return read.run();
    } finally {
      thread.interrupt();
    }
  }

  /** Networks with few links and with many take different paths through the solver. */
  private static void run() {
    List<Network> networks = List.of(network(100, 1000, 8000), network(4000, 2000, 2000));
    for (int solve = 0; solve < SOLVES && !Thread.interrupted(); solve++) {
      networks.forEach(LocalEngine::solve);
    }
  }

  private static Network network(int linkCount, int routeCount, int sourceCount) {
    SplittableRandom random = new SplittableRandom(1);
    double meanLoad = (double) HOPS * sourceCount / linkCount;
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < linkCount; i++) {
      links.add(new Link("l" + i, meanLoad * random.nextDouble(0.4, 4)));
    }
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < sourceCount; i++) {
      List<String> route =
          i < routeCount ? route(links, random) : sources.get(i % routeCount).route();
      sources.add(Source.of("s" + i, route).withDemand(random.nextDouble()));
    }
    return new Network(Settings.DEFAULT, links, sources);
  }

  private static List<String> route(List<Link> links, SplittableRandom random) {
    Set<String> route = new LinkedHashSet<>();
    for (int hop = 0; hop < HOPS; hop++) {
      route.add(links.get(random.nextInt(links.size())).id());
    }
    return List.copyOf(route);
  }
}
