package dev.weir.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.cli.Main;
import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as an operator uses it. */
class BrowserIT {
  private static final String MARKUP = "<img src=x>";
  private static final String RATE = "#sources td:nth-child(3)";

  @TempDir Path folder;

  @Test
  void trafficOfTheDemoGoesRoundACut() throws IOException {
    try (Browser browser = new Browser();
        Child demo = demo()) {
      String ready = demo.awaitLine("ready").output();
      browser.open(after("the live page at ", ready));
      browser.expect("#health", "Live");
      browser.expect("#map text", "Denver");
      assertThat(browser.texts("#flink:not([hidden])")).hasSize(1);

      cutAndRestore(browser);
      try (WeirClient client = new WeirClient(Connection.to(after("Kafka at ", ready)))) {
        client.put(new Link(MARKUP, 2, MARKUP, "Denver"));
        client.put(Source.of(MARKUP, MARKUP).withDemand(8));
      }
      browser.click("#close", "✕");
      browser.type("#sources input", "<img");
      showsMarkupAsText(browser, "gets 2 Gbit/s of the 8 Gbit/s");

      browser.click("#facts .hop button", MARKUP);
      browser.expect("#editor:not([hidden])", "Cut");
      browser.type("#rate", "6");
      browser.click("#set", "Set");
      browser.click("#confirm:enabled", "Confirm");
      browser.eventually(() -> assertThat(browser.texts(RATE)).containsExactly("6"));
      assertThat(browser.errors()).isEmpty();

      demo.kill();
      browser.expect("#banner", "does not answer", "last known");
    }
  }

  /** The demo fails cables of its own, but none of its first ones ends in Miami. */
  private static void cutAndRestore(Browser browser) {
    browser.type("#sources input", "video New York to Miami");
    browser.click("#sources button.name", "video New York to Miami");
    browser.expect("#facts .route:not(.unused)", "carries", "Atlanta>Miami");

    browser.click("nav button", "Links");
    browser.type("#links input", "Atlanta>M");
    browser.click("#links button.name", "Atlanta>Miami");
    browser.click("#cut", "Cut");
    browser.expect("#map .link.DOWN", "Atlanta>Miami");
    browser.expect("#changes li", "Atlanta>Miami went down");
    browser.click("#close", "✕");
    browser.eventually(() -> assertThat(browser.texts("#map .detour:is(path)")).isNotEmpty());

    browser.click("nav button", "Sources");
    browser.type("#sources input", "video New York to Miami");
    browser.click("#sources button.name", "video New York to Miami");
    browser.expect("#facts .route:not(.unused)", "carries", "Houston>Miami");
    assertThat(browser.texts("#facts .route")).noneMatch(route -> route.contains("Atlanta>Miami"));
    assertThat(browser.texts("#map g.part")).isNotEmpty();

    browser.click("#changes button", "Atlanta>Miami went down");
    browser.click("#restore", "Restore to 100 Gbit/s");
    browser.expect("#changes li", "Atlanta>Miami came up");
  }

  private static void showsMarkupAsText(Browser browser, String standing) {
    browser.click("#sources button.name", MARKUP);
    browser.expect("#facts", MARKUP + " " + standing, "10% more on " + MARKUP);
    browser.expect("#map text", MARKUP);
    browser.expect("#map title", MARKUP);
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void aReportWorksFromAFile() throws IOException {
    String line = Files.readString(Path.of("jobs/line.json"));
    try (Browser browser = new Browser()) {
      browser.open(report(line.replaceAll("video|west|Denver", MARKUP), "--compare"));
      showsMarkupAsText(browser, "gets 7.5 of the 9");
      browser.expect("#figures .key", "incremental");
      assertThat(browser.texts("#figures path.line")).hasSize(3);
      assertThat(browser.texts("#map .halo")).hasSize(2);
      browser.click("nav button", "Failures");
      browser.expect("#failures tbody tr:first-child", "east", "14.29%");

      browser.open(report(line.replaceAll("\"(from|to)\": \"[^\"]*\", ", "")));
      browser.eventually(
          () -> assertThat(browser.texts("#ranking button.name")).containsExactly("west", "east"));
      assertThat(browser.texts("#map[hidden]")).hasSize(1);
      assertThat(browser.errors()).isEmpty();
    }
  }

  /** A demand of 12 has routes of 4 and 6, and the first is the one with fewer links to widen. */
  @Test
  void aReportShowsAFailureOnTheMapAndThePlan() throws IOException {
    String network =
        """
        {"sharing": "none", "links": [
          {"id": "a", "capacity": 4, "from": "X", "to": "Y"},
          {"id": "b", "capacity": 6, "from": "X", "to": "Z"},
          {"id": "c", "capacity": 6, "from": "Z", "to": "Y"},
          {"id": "d", "capacity": 24, "from": "Y", "to": "W"}],
         "sources": [{"id": "video", "routes": [["a", "d"], ["b", "c", "d"]], "demand": 12, "maxRate": 12}]}
        """;
    try (Browser browser = new Browser()) {
      browser.open(report(network));
      browser.click("nav button", "Failures");
      browser.click("#failures button.name", "a");
      browser.expect(
          "#facts", "Without a, 50.00% of the demand is served", "200", "video: from 10 to 6");
      browser.expectAll("#map .link.DOWN", "a: down");
      browser.expectAll("#map .link.OPEN", "d: 25% of 24");
      assertThat(browser.overlaps()).isEmpty();

      browser.click("nav button", "Plan");
      browser.expectAll("#plan td", "a", "4", "2", "100%");
      browser.click("#plan button.name", "a");
      browser.expectNone("#map .link.DOWN");
      browser.resize(Browser.PHONE);
      assertThat(browser.overlaps()).isEmpty();
      assertThat(browser.errors()).isEmpty();
    }
  }

  private String report(String network, String... flags) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "network", ".json"), network);
    Path page = Path.of(file + ".html");
    List<String> command =
        new ArrayList<>(List.of("solve", file.toString(), "--report", page.toString()));
    command.addAll(List.of(flags));
    assertThat(Weir.run(command.toArray(String[]::new)).status()).isZero();
    return page.toUri().toString();
  }

  private Child demo() throws IOException {
    List<String> command = Child.java(System.getProperty("java.class.path"));
    command.addAll(List.of(Main.class.getName(), "demo", "--kafka-port", "0", "--web-port", "0"));
    command.addAll(List.of("--data-dir", folder.resolve("data").toString()));
    return new Child(new ProcessBuilder(command), folder.resolve("demo.out"));
  }

  private static String after(String words, String text) {
    return Pattern.compile(words + "([^,\\s]+)")
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
