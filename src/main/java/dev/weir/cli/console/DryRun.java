package dev.weir.cli.console;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.explain.Comparison;
import dev.weir.explain.Situation;
import dev.weir.format.StatedNetwork;
import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Labels;
import dev.weir.model.Network;
import dev.weir.model.schema.Field;
import dev.weir.topics.current.EntryChange;
import dev.weir.topics.current.LiveTopology;
import dev.weir.topics.write.Update;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints which entries some updates would change, and who would win and lose by them. */
public final class DryRun {
  private static final int MOST_ROWS = 40;
  private static final int LONGEST_VALUE = 60;

  private DryRun() {}

  /** Solves the topology without the updates and with them, and returns the exit status. */
  public static int print(
      LiveTopology before, List<Update> updates, PrintWriter out, PrintWriter notes) {
    LiveTopology after = before.after(updates);
    List<EntryChange> changes = EntryChange.between(before, after);
    notes.println("dry run: nothing is written");
    if (changes.isEmpty()) {
      out.println("no entry would change");
      return Exit.DONE;
    }
    printEntries(changes, before.settings().unit(), after.settings().unit(), out);
    out.println();
    Situation was = solve(inUnitOf(after, before), notes);
    Situation now = solve(after.network(), notes);
    new Comparison(was, now).print(out);
    return Math.max(Exit.of(was.status()), Exit.of(now.status()));
  }

  /** A replacement may bring another unit, and rates compare only in one. */
  private static Network inUnitOf(LiveTopology after, LiveTopology before) {
    Network network = before.network();
    String unit = after.settings().unit();
    boolean converts =
        Stream.of(unit, before.settings().unit())
            .allMatch(name -> name != null && RateUnit.named(name) != null);
    return converts
        ? new StatedNetwork(network, Set.of()).over(before.settings().withUnit(unit), note -> {})
        : network;
  }

  private static Situation solve(Network network, PrintWriter notes) {
    return Situation.of(
        network, LocalEngine.solve(network, SolverOptions.DEFAULT, new ProgressNotes(notes)));
  }

  private static void printEntries(
      List<EntryChange> changes, @Nullable String oldUnit, @Nullable String unit, PrintWriter out) {
    TextTable table = new TextTable("lll", "entry", "would be", "with");
    for (EntryChange change : changes.subList(0, Math.min(MOST_ROWS, changes.size()))) {
      StringJoiner fields = new StringJoiner("; ");
      for (EntryChange.FieldChange one : change.fields()) {
        String now = text(one.field(), one.now(), unit);
        String was = text(one.field(), one.was(), oldUnit);
        String values =
            switch (change.kind()) {
              case ADDED -> now;
              case REMOVED -> was;
              case CHANGED -> "from " + was + " to " + now;
            };
        fields.add(one.field().name() + " " + values);
      }
      table.add(change.key().text(), Labels.of(change.kind()), fields.toString());
    }
    table.print(out);
    if (changes.size() > MOST_ROWS) {
      out.printf(Locale.ROOT, "(the first %d of %,d)%n", MOST_ROWS, changes.size());
    }
    out.println(
        Arrays.stream(EntryChange.Kind.values())
            .map(
                kind ->
                    String.format(
                        Locale.ROOT,
                        "%,d %s",
                        changes.stream().filter(one -> one.kind() == kind).count(),
                        Labels.of(kind)))
            .collect(Collectors.joining(", ", "entries: ", "")));
  }

  private static String text(Field<?> field, @Nullable Object value, @Nullable String unit) {
    if (value instanceof Double number) {
      return field.type() == Field.Type.RATE ? Amounts.rate(number, unit) : Amounts.number(number);
    }
    String whole = value == null ? "none" : value.toString();
    return whole.length() > LONGEST_VALUE ? whole.substring(0, LONGEST_VALUE) + "..." : whole;
  }
}
