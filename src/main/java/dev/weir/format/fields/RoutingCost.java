package dev.weir.format.fields;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the column or attribute that routes go by. */
public final class RoutingCost {
  /** A protocol's metric is surely for routing; a cost may be money, and a weight anything. */
  private static final List<Pattern> USUAL =
      Stream.of(
              "(igp|ospf(v[23])?|isis(l[12])?)(link)?(metric|cost|weight)?|(routing|route)(metric|cost|weight)",
              "cost",
              "metric",
              "(link|edge)(cost|metric|weight)",
              "weight")
          .map(Pattern::compile)
          .toList();

  private RoutingCost() {}

  /**
   * Returns the place of the cost among the names, or -1 for hops. Usual names must hold numbers.
   */
  static int find(Draft draft, Headings headings, IntPredicate holdsNumbers) {
    List<String> names = headings.names();
    String wanted = draft.options.routeBy();
    if (wanted == null && headings.chosen("cost").length > 0) {
      return headings.chosen("cost")[0];
    }
    if (wanted == null) {
      return USUAL.stream()
          .flatMapToInt(
              usual ->
                  IntStream.range(0, names.size())
                      .filter(i -> usual.matcher(Column.key(names.get(i))).matches()))
          .filter(headings::isFree)
          .filter(holdsNumbers)
          .findFirst()
          .orElse(-1);
    }
    if (wanted.equalsIgnoreCase("hops")) {
      return -1;
    }
    return IntStream.range(0, names.size())
        .filter(
            i ->
                names.contains(wanted)
                    ? names.get(i).equals(wanted)
                    : Column.key(names.get(i)).equals(Column.key(wanted)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                        "--route-by names "
                            + Text.quote(wanted)
                            + ", but the links have only "
                            + Draft.quotedAll(names)
                            + "; --route-by hops counts links")
                    .at(draft.file));
  }

  /**
   * For a format with fixed fields, whose reader has taken the cost that {@code --route-by} asks
   * for: refuses a name that is none of these, and applies {@code hops}.
   */
  public static void among(Draft draft, String... names) {
    if (draft.options.routeBy() != null
        && !draft.edges.isEmpty()
        && find(draft, new Headings(List.of(names), draft), i -> true) < 0) {
      draft.edges.replaceAll(edge -> edge.with("cost", 1.0));
    }
  }

  /** Whether {@code --route-by} names this field. */
  public static boolean isChosen(Draft draft, String name) {
    String wanted = draft.options.routeBy();
    return wanted != null && Column.key(wanted).equals(Column.key(name));
  }
}
