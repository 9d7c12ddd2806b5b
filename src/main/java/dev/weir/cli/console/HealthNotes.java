package dev.weir.cli.console;

import dev.weir.model.Text;
import dev.weir.topics.health.Health;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Tells of a job's problems when they begin, and when they are over. */
public final class HealthNotes implements Consumer<List<Health>> {
  private final PrintWriter notes;
  private final Set<String> told = new HashSet<>();
  private boolean troubled;

  public HealthNotes(PrintWriter notes) {
    this.notes = notes;
  }

  @Override
  public synchronized void accept(List<Health> problems) {
    boolean live = Health.join(problems).state() == Health.State.LIVE;
    if (troubled && live) {
      notes.println("note: the job keeps up again");
    }
    troubled = !live;
    tell(problems);
    told.retainAll(problems.stream().map(HealthNotes::kind).toList());
  }

  /** Prints those of these problems that it has not just told of. */
  public synchronized void tell(List<Health> problems) {
    for (Health problem : problems) {
      if (told.add(kind(problem))) {
        notes.println("note: " + Text.printable(problem.message()));
      }
    }
  }

  /** Counts and times change from one check to the next. */
  private static String kind(Health problem) {
    return problem.message().replaceAll("[0-9,]+( updates are| update is)?", "");
  }
}
