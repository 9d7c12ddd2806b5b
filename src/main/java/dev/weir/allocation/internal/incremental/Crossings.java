package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Reply;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Which sources cross each link, with the sources of all tasks numbered one after the other. */
final class Crossings {
  private final Reply.Members members;
  private final int[][] sources;

  Crossings(Reply.Members members, int links) {
    this.members = members;
    int[] counts = new int[links];
    for (int link : members.links()) {
      counts[link]++;
    }
    sources = new int[links][];
    Arrays.setAll(sources, link -> new int[counts[link]]);
    Arrays.fill(counts, 0);
    for (int source = 0, at = 0; source < members.hops().length; source++) {
      for (int hop = 0; hop < members.hops()[source]; hop++) {
        int link = members.links()[at++];
        sources[link][counts[link]++] = source;
      }
    }
  }

  int[] on(int link) {
    return sources[link];
  }

  double load(int link, double[] rates) {
    double load = 0;
    for (int source : sources[link]) {
      load += rates[source];
    }
    return load;
  }

  /** Returns, for each source, the least value among its links. */
  double[] least(IntToDoubleFunction byLink) {
    double[] least = Vectors.filled(members.hops().length, Double.POSITIVE_INFINITY);
    for (int link = 0; link < sources.length; link++) {
      double value = byLink.applyAsDouble(link);
      for (int source : sources[link]) {
        least[source] = Math.min(least[source], value);
      }
    }
    return least;
  }

  /** Returns each task's part of the values. */
  double[][] split(double[] values) {
    double[][] parts = new double[members.counts().length][];
    for (int task = 0, from = 0; task < parts.length; from += members.counts()[task++]) {
      parts[task] = Arrays.copyOfRange(values, from, from + members.counts()[task]);
    }
    return parts;
  }
}
