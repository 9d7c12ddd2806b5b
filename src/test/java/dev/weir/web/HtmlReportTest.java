package dev.weir.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.StepRule;
import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  private static final Pattern DATA = Pattern.compile("id=\"report\">(.*?)</script>");

  @TempDir Path folder;

  private String report(String network, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("n.json"), network);
    Path page = folder.resolve("r.html");
    Stream<String> command = Stream.of("solve", file.toString(), "--report", page.toString());
    Weir run = Weir.run(Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(page);
  }

  private static JsonNode data(String html) throws IOException {
    return Exchange.JSON.readTree(DATA.matcher(html).results().findFirst().orElseThrow().group(1));
  }

  private static String line() throws IOException {
    return Files.readString(Path.of("jobs/line.json"));
  }

  @Test
  void needsNoOtherFile() throws IOException {
    Stream<String> targets =
        Pattern.compile("(?:src|href)=\"([^\"]*)")
            .matcher(report(line()))
            .results()
            .map(found -> found.group(1));

    assertThat(targets).hasSizeGreaterThan(2).allMatch(target -> target.startsWith("data:"));
  }

  @Test
  void anIdCannotEndTheData() throws IOException {
    String id = "</script><!--<img src=x>$1";
    String html = report(line().replace("video", id));

    assertThat(html).doesNotContain("<img");
    assertThat(data(html).at("/sources/0/id").asText()).isEqualTo(id);
  }

  @Test
  void showsTheChangedNetworkAgainstTheFile() throws IOException {
    JsonNode data = data(report(line(), "--set", "link/west=8"));

    assertThat(data.get("sources").findValuesAsText("change"))
        .containsExactly("-1.5", "-0.5", "", "+1.5");
    assertThat(data.get("links").findValuesAsText("kind")).containsExactly("SHORT", "FULL");
    assertThat(data.at("/summary/shortfall").asText()).isEqualTo("4");
  }

  @Test
  void theDemosReportHasItsCutsAndSaysWhatTheComparisonLeftOut() throws IOException {
    JsonNode data = data(report(Files.readString(Path.of("jobs/us-backbone.json")), "--compare"));

    assertThat(data.get("leftOut"))
        .extracting(JsonNode::asText)
        .containsExactly("all routes but each source's first", "priorities");
    assertThat(data.at("/distances/incremental")).isNotEmpty();
    assertThat(data.at("/failures/rows")).hasSize(24);
    assertThat(data.at("/whys/0/routes")).hasSize(3);
  }

  @Test
  void aColumnHasOneUnit() throws IOException {
    JsonNode sources =
        data(report(
                """
      {"unit": "kbit/s", "links": [{"id": "a", "capacity": 1e7}], "sources": [
        {"id": "s", "route": ["a"], "demand": 2e6, "weight": 0}, {"id": "t", "route": ["a"], "demand": 500, "weight": 0}]}
      """))
            .get("sources");

    assertThat(sources.findValuesAsText("unit")).containsOnly("Mbit/s");
    assertThat(sources.findValuesAsText("demandText")).containsExactly("2,000", "0.5");
  }

  @Test
  void largeNumbersWithNoUnitShareOneMultiple() throws IOException {
    JsonNode sources =
        data(report(
                """
      {"links": [{"id": "a", "capacity": 1e10}], "sources": [
        {"id": "s", "route": ["a"], "demand": 1.0446e9, "weight": 0}, {"id": "t", "route": ["a"], "demand": 87810636, "weight": 0}]}
      """))
            .get("sources");

    assertThat(sources.findValuesAsText("unit")).containsOnly("millions");
    assertThat(sources.findValuesAsText("demandText")).containsExactly("1,044.6", "87.811");
  }

  @Test
  void aLargeReportHoldsTheWorstSources() throws IOException {
    // On one link, the source with the least demandWeight loses most.
    String sources =
        IntStream.range(0, 2500)
            .mapToObj(
                i ->
                    "{'id':'s%s','route':['a'],'demand':1,'demandWeight':%s}"
                        .formatted(i, 5000 - i))
            .collect(Collectors.joining(","));
    JsonNode data =
        data(
            report(
                ("{'links':[{'id':'a','capacity':2000}],'sources':[" + sources + "]}")
                    .replace('\'', '"')));

    assertThat(data.at("/summary/sources").asInt()).isEqualTo(2500);
    assertThat(data.get("sources").findValuesAsText("id"))
        .hasSize(2000)
        .startsWith("s2499")
        .endsWith("s500");
    assertThat(data.at("/map/note").asText()).contains("no map");
  }

  /** The paper's method is at (7.9789, 2.0211) after 100 rounds, and the optimum is (8, 2). */
  @Test
  void theRaceMeasuresTheDistanceFromTheOptimum() {
    Source source = Source.of("s", "a").withDemand(8).withDemandWeight(0.5).withOffset(1);
    Source other = Source.of("t", "a").withDemand(1).withDemandWeight(0.5).withOffset(1);
    Network network =
        new Network(
            new Settings(Shortfall.ABSOLUTE, 1),
            List.of(new Link("a", 10)),
            List.of(source, other));
    StepRule steps = StepRule.DEFAULT.withScales(1, 1).withStart(StepRule.Start.ZERO);

    Map<String, ConvergenceCurve> curves =
        new MethodComparison(
                Situation.of(network, LocalEngine.solve(network)),
                SolverOptions.of(Method.INCREMENTAL).withSteps(steps).withRounds(100))
            .run()
            .curves();

    assertThat(last(curves.get("incremental")))
        .containsExactly(
            new double[] {100, Math.hypot(0.0211, 0.0211) / Math.hypot(8, 2)}, within(2e-5));
    assertThat(last(curves.get("newton"))[1]).isLessThan(1e-8);
  }

  @Test
  void aLongCurveIsThinnedAndKeepsItsEnds() {
    ConvergenceCurve curve = new ConvergenceCurve();
    LongStream.rangeClosed(1, 1_000_000).forEach(round -> curve.round(round, 1.0 / round));

    assertThat(curve.points()).hasSizeLessThan(1000).startsWith(new double[] {1, 1});
    assertThat(last(curve)).containsExactly(1e6, 1e-6);
  }

  private static double[] last(ConvergenceCurve curve) {
    return curve.points().get(curve.points().size() - 1);
  }
}
