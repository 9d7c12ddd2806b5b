package dev.weir.control.io;

import dev.weir.control.io.ControlReport.Figure;
import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.model.Labels;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints the result of {@code weir control} for a terminal. */
public final class ControlTable {
  private ControlTable() {}

  public static void print(ControlReport report, PrintWriter out) {
    out.println("status: " + Labels.of(report.status()));
    out.println("method: " + Labels.of(report.method()));
    if (report.status() == ControlReport.Kind.COMPROMISE && report.violation() != null) {
      out.println("violation: " + text(report.violation()));
    }
    report.notes().forEach(out::println);
    matrix("P (the cost from x is x'Px)", report.cost(), out);
    matrix("K (the feedback is u = -Kx)", report.gain(), out);
    section("certificate", report.certificates(), out);
    if (!report.simulation().isEmpty()) {
      section("simulation", report.simulation(), out);
    }
  }

  private static void section(String heading, List<Figure> figures, PrintWriter out) {
    TextTable table = new TextTable("lrl", heading, "value", "meaning");
    for (Figure figure : figures) {
      if (figure.value() instanceof double[][] rows) {
        matrix(figure.name() + " (" + figure.meaning() + ")", rows, out);
      } else {
        table.add(figure.name(), text(figure.value()), figure.meaning());
      }
    }
    out.println();
    table.print(out);
  }

  private static void matrix(String heading, double @Nullable [][] rows, PrintWriter out) {
    if (rows != null) {
      TextTable table = new TextTable("r".repeat(rows[0].length), cells(rows[0]));
      Arrays.stream(rows).skip(1).forEach(row -> table.add(cells(row)));
      out.println();
      out.println(heading);
      table.print(out);
    }
  }

  private static String[] cells(double[] row) {
    return Arrays.stream(row).mapToObj(Amounts::number).toArray(String[]::new);
  }

  private static String text(Object value) {
    if (value instanceof double[] vector) {
      return String.join(", ", cells(vector));
    }
    return value instanceof Double number ? Amounts.number(number) : value.toString();
  }
}
