package dev.weir.web;

import dev.weir.explain.Explainer;
import dev.weir.explain.Flow;
import dev.weir.explain.GroupExplanation;
import dev.weir.explain.Situation;
import dev.weir.explain.failures.Failures;
import dev.weir.explain.plan.Plan;
import dev.weir.model.Group;
import dev.weir.model.Labels;
import dev.weir.model.Result;
import dev.weir.web.live.Outage;
import dev.weir.web.view.ColumnUnit;
import dev.weir.web.view.ExplanationView;
import dev.weir.web.view.FailureTable;
import dev.weir.web.view.GroupRow;
import dev.weir.web.view.LinkDetail;
import dev.weir.web.view.LinkRow;
import dev.weir.web.view.MapView;
import dev.weir.web.view.PlanTable;
import dev.weir.web.view.SourceRow;
import dev.weir.web.view.Summary;
import dev.weir.web.view.TablePage;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One solve as a page that needs no server and no other file.
 *
 * @param title what was solved
 * @param changes the capacities that were set, if any
 * @param before the solve without those changes, with its flows in the same order
 * @param after the solve that is shown
 * @param result the result of that solve
 * @param residuals its residual by round
 * @param distances each method's distance from the optimum; empty if they were not compared
 * @param failures what each cut costs; null if the cables were not cut
 * @param plan the upgrades that all demands need; null if there is none
 */
public record HtmlReport(
    String title,
    List<String> changes,
    Situation before,
    Situation after,
    Result result,
    ConvergenceCurve residuals,
    MethodComparison.Distances distances,
    @Nullable Failures failures,
    @Nullable Plan plan) {

  /** Past so many sources or links, a report holds the worst, so that it can still be mailed. */
  private static final int MOST_ROWS = 2_000;

  /** Checking the advice for every source takes time that grows with the square of the size. */
  private static final int MOST_CHECKED = 300;

  /** Returns the page. */
  public String html() throws IOException {
    Map<String, List<double[]>> compared = new LinkedHashMap<>();
    distances.curves().forEach((method, curve) -> compared.put(method, curve.points()));
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", title);
    data.put("changes", changes);
    data.put("method", Labels.of(result.method()));
    data.put("rounds", result.rounds());
    data.put("millis", result.solveMillis());
    data.put("summary", Summary.of(after));
    Map<String, Outage> outages = Outage.between(before, after, Map.of());
    MapView map = MapView.of(after, outages);
    data.put("map", map);
    data.put(
        "outages",
        outages.entrySet().stream()
            .limit(MOST_ROWS)
            .collect(
                Collectors.toMap(Map.Entry::getKey, each -> LinkDetail.Moved.of(each.getValue()))));
    data.put(
        "links",
        LinkRow.allOf(after, after.links()).stream()
            .sorted(LinkRow.WORST_FIRST)
            .limit(MOST_ROWS)
            .toList());
    data.put("groups", GroupRow.allOf(after).stream().limit(MOST_ROWS).toList());
    data.put("groupReasons", groupReasons());
    addSources(data);
    data.put("residuals", residuals.points());
    data.put("distances", compared);
    data.put("leftOut", distances.leftOut());
    data.put(
        "failures",
        failures == null
            ? null
            : FailureTable.of(failures, after, !map.links().isEmpty(), MOST_ROWS));
    data.put("plan", plan == null ? null : PlanTable.of(plan, after, MOST_ROWS));
    return OneFile.page(Exchange.JSON.writeValueAsString(data));
  }

  /** Each reason takes a pass over the sources, so a large report has none. */
  private Map<String, List<String>> groupReasons() {
    return after.flows().size() > MOST_ROWS
        ? Map.of()
        : after.groups().groups().stream()
            .limit(MOST_ROWS)
            .collect(Collectors.toMap(Group::id, group -> GroupExplanation.reason(after, group)));
  }

  private void addSources(Map<String, Object> data) {
    List<Flow> flows = after.flows();
    Comparator<Integer> order = Comparator.comparing(flows::get, SourceRow.Order.WORST.comparator);
    List<Integer> all = IntStream.range(0, flows.size()).boxed().toList();
    List<Integer> worst = TablePage.of(all, any -> true, order, 0, MOST_ROWS).rows();
    ColumnUnit unit = ColumnUnit.ofSources(after);
    Explainer explainer = ExplanationView.explainer(after, MOST_CHECKED);
    data.put(
        "sources",
        worst.stream()
            .map(i -> SourceRow.of(unit, flows.get(i), before.flows().get(i).rate()))
            .toList());
    data.put(
        "whys",
        worst.stream().map(i -> ExplanationView.of(explainer.explain(flows.get(i)))).toList());
  }
}
