package dev.weir.explain.plan;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.allocation.internal.levels.Planning;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Traffic;
import dev.weir.explain.failures.Workers;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cases that a plan must hold in: each matrix, intact and under each failure. They go by
 * number, matrix after matrix.
 */
final class Scenarios {
  private final List<Traffic> series;
  private final List<Failure> failures;
  private final Consumer<String> progress;
  private final List<Worker> workers;

  /** Any thread may tell of progress. */
  Scenarios(List<Traffic> series, List<Failure> failures, Consumer<String> progress) {
    this.series = series;
    this.failures = Stream.concat(Stream.of(Failure.NONE), failures.stream()).toList();
    this.progress = progress;
    workers = Stream.generate(Worker::new).limit(Workers.countFor(count())).toList();
  }

  int count() {
    return series.size() * failures.size();
  }

  /** Returns about how many sources they have together. */
  long size() {
    return (long) count() * series.get(0).network().sources().size();
  }

  int[] all() {
    return IntStream.range(0, count()).toArray();
  }

  int[] intact() {
    return IntStream.range(0, series.size()).map(matrix -> matrix * failures.size()).toArray();
  }

  int matrix(int scenario) {
    return scenario / failures.size();
  }

  Traffic traffic(int scenario) {
    return series.get(matrix(scenario));
  }

  Failure failure(int scenario) {
    return failures.get(scenario % failures.size());
  }

  /**
   * Solves a program for each of these scenarios, on all cores, and returns the answers in order.
   */
  List<Planning.Answer> solve(
      String purpose,
      int[] scenarios,
      List<Link> links,
      Function<Planning, Planning.Answer> program) {
    Planning.Answer[] answers = new Planning.Answer[scenarios.length];
    AtomicInteger done = new AtomicInteger();
    Workers.share(
        scenarios.length,
        workers::get,
        (worker, place) -> {
          answers[place] = worker.solve(scenarios[place], links, program);
          progress.accept(
              String.format(
                  Locale.ROOT,
                  "%s: %,d of %s",
                  purpose,
                  done.incrementAndGet(),
                  Text.count(scenarios.length, "case")));
        });
    return List.of(answers);
  }

  /** Keeps its solver, and so its routes and prices, for as long as the matrix stays. */
  private final class Worker {
    private @Nullable WarmSolver solver;
    private int matrix;

    Planning.Answer solve(
        int scenario, List<Link> intact, Function<Planning, Planning.Answer> program) {
      List<Link> links = failure(scenario).applyTo(intact);
      if (solver == null || matrix != matrix(scenario)) {
        matrix = matrix(scenario);
        solver =
            new WarmSolver(
                Settings.DEFAULT,
                links,
                traffic(scenario).network().sources().stream()
                    .filter(source -> source.demand() > 0),
                SolverOptions.DEFAULT);
      }
      for (int place = 0; place < links.size(); place++) {
        solver.setLink(place, links.get(place));
      }
      Planning.Answer answer = solver.plan(program);
      solver.keepPrices();
      return answer;
    }
  }
}
