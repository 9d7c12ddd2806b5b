package dev.weir.cli.flags;

import dev.weir.format.ImportOptions;
import dev.weir.format.fields.ColumnChoice;
import dev.weir.format.units.Notation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Sharing;
import dev.weir.model.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how files become a network. */
public final class ImportFlags {
  @Option(
      names = "--default-capacity",
      paramLabel = "X",
      description = "The capacity of links that have none, as in 40000 or 10G.")
  private @Nullable String defaultCapacity;

  @Option(names = "--demand-scale", paramLabel = "K", description = "Multiply every demand by K.")
  private double demandScale = 1;

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "The unit of plain numbers in files that state none, as in Mbit/s.")
  private @Nullable String unit;

  @Option(
      names = "--decimal-mark",
      paramLabel = "M",
      description = "point or comma, for a CSV file whose numbers leave it open.")
  private @Nullable String decimalMark;

  @Option(
      names = "--undirected",
      description = "Make each edge or row of links two links, one each way.")
  private boolean undirected;

  @Option(
      names = "--merge-parallel",
      description = "Add up links that have the same ends and cost.")
  private boolean mergeParallel;

  @Option(names = "--skip-unroutable", description = "Leave out demands that have no path.")
  private boolean skipUnroutable;

  @Option(names = "--all-pairs", description = "Add a source for each pair of nodes that has none.")
  private boolean allPairs;

  @Option(
      names = "--paths",
      paramLabel = "K",
      description =
          "Let each source that has no route of its own use its K cheapest paths, up to 16.")
  private @Nullable Integer paths;

  @Option(
      names = "--max-stretch",
      paramLabel = "S",
      description = "With --paths: find no route that costs over S times the cheapest.")
  private @Nullable Double maxStretch;

  @Option(
      names = "--disjoint",
      description = "With --paths: find routes that share no cable, and if possible no risk group.")
  private boolean disjoint;

  @Option(
      names = "--route-by",
      paramLabel = "NAME",
      description = "The attribute or column that holds the routing cost, or hops.")
  private @Nullable String routeBy;

  @Option(
      names = "--column",
      paramLabel = "FIELD=HEADING",
      description =
          "Read a field of the links or demands from this column, as in capacity=Speed. Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read from a workbook. Give it twice for links and demands.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "A table of groups, with id, parent, weight, guarantee and maxRate.")
  private @Nullable Path groups;

  @Option(names = "--skip-comments", description = "Pass over rows that start with #.")
  private boolean skipComments;

  @Option(
      names = "--sharing",
      paramLabel = "NAME",
      description = "How what is left after demands is shared: alpha, max-min or none.")
  private @Nullable String sharing;

  @Option(
      names = "--target-load",
      paramLabel = "F",
      description = "The utilisation to stay under, as in 0.8 or 80%%.")
  private @Nullable String targetLoad;

  public ImportOptions options() {
    Set<ImportOptions.Rule> rules = EnumSet.noneOf(ImportOptions.Rule.class);
    if (undirected) {
      rules.add(ImportOptions.Rule.UNDIRECTED);
    }
    if (mergeParallel) {
      rules.add(ImportOptions.Rule.MERGE_PARALLEL);
    }
    if (skipUnroutable) {
      rules.add(ImportOptions.Rule.SKIP_UNROUTABLE);
    }
    if (allPairs) {
      rules.add(ImportOptions.Rule.ALL_PAIRS);
    }
    if (skipComments) {
      rules.add(ImportOptions.Rule.SKIP_COMMENTS);
    }
    if (disjoint) {
      rules.add(ImportOptions.Rule.DISJOINT);
    }
    ColumnChoice.parseAll(columns);
    return new ImportOptions(
        defaultCapacity,
        demandScale,
        unit,
        decimalMark,
        rules,
        paths,
        routeBy,
        sharing == null ? null : Labels.parse(Sharing.class, "--sharing", sharing),
        targetLoad == null ? null : fraction(targetLoad),
        maxStretch,
        columns,
        sheets,
        groups);
  }

  private static double fraction(String text) {
    boolean percent = text.endsWith("%");
    double value =
        Notation.PLAIN.read(text.substring(0, text.length() - (percent ? 1 : 0)).strip());
    if (!(value >= 0 && value <= (percent ? 100 : 1))) {
      throw new InvalidInputException(
          "--target-load must be from 0 to 1, or from 0% to 100%, but is " + Text.quote(text));
    }
    return percent ? value / 100 : value;
  }

  /** Returns a listener that prints each note on a line of its own. */
  public static Consumer<String> printer(PrintWriter notes) {
    return note -> notes.println("note: " + Text.printable(note));
  }
}
