package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Which sources cross each link, with the sources of all tasks numbered one after the other. */
final class Crossings {
  private final int[] taskStarts;
  private final int[][] sources;

  Crossings(List<StepReply.Members> tasks, int links) {
    taskStarts = new int[tasks.size() + 1];
    int[] counts = new int[links];
    for (int task = 0; task < tasks.size(); task++) {
      taskStarts[task + 1] = taskStarts[task] + tasks.get(task).ceilings().length;
      for (int link : tasks.get(task).links()) {
        counts[link]++;
      }
    }
    sources = new int[links][];
    Arrays.setAll(sources, link -> new int[counts[link]]);
    Arrays.fill(counts, 0);
    for (int task = 0; task < tasks.size(); task++) {
      StepReply.Members members = tasks.get(task);
      for (int i = 0; i < members.ceilings().length; i++) {
        for (int k = members.starts()[i]; k < members.starts()[i + 1]; k++) {
          int link = members.links()[k];
          sources[link][counts[link]++] = taskStarts[task] + i;
        }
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
    double[] least = Vectors.filled(taskStarts[taskStarts.length - 1], Double.POSITIVE_INFINITY);
    for (int link = 0; link < sources.length; link++) {
      double value = byLink.applyAsDouble(link);
      for (int source : sources[link]) {
        least[source] = Math.min(least[source], value);
      }
    }
    return least;
  }

  double[] join(IntFunction<double[]> byTask) {
    double[] joined = new double[taskStarts[taskStarts.length - 1]];
    for (int task = 0; task + 1 < taskStarts.length; task++) {
      double[] part = byTask.apply(task);
      System.arraycopy(part, 0, joined, taskStarts[task], part.length);
    }
    return joined;
  }

  double[][] split(double[] values) {
    double[][] parts = new double[taskStarts.length - 1][];
    for (int task = 0; task < parts.length; task++) {
      parts[task] = Arrays.copyOfRange(values, taskStarts[task], taskStarts[task + 1]);
    }
    return parts;
  }
}
