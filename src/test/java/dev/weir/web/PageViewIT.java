package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.Backbones;
import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The page can be read at any width, and does not mislead. */
class PageViewIT extends PageUnderTest {
  private static final String SOURCES = "#sources button.name";

  /** Returns a map of over 1,000 links, with rates from millions to billions and no unit. */
  private static Network large() {
    Network plain = Backbones.backbone(300, 1200, 1);
    return new Network(
        Settings.DEFAULT,
        plain.links().stream()
            .map(
                link ->
                    new Link(
                        link.id(),
                        5e8 * link.capacity(),
                        link.id().split(">", -1)[0],
                        link.id().split(">", -1)[1]))
            .toList(),
        plain.sources().stream()
            .map(source -> source.withDemand(5e8 * source.demand()).withWeight(0))
            .toList());
  }

  @Test
  void aStalledConnectionShowsAsOfflineAndRecovers() throws IOException {
    open(NETWORK, "link=A>B");
    browser.expect("#health", "Live");

    proxy.hold("");
    browser.type("#sources input", "vid");

    browser.expect("#health", "Offline");
    browser.expect("#sources .pager", "Not loaded", "does not answer");
    browser.expectNone(SOURCES, "#cut:enabled");
    browser.click("#facts button.name", "video");
    browser.expect("#facts", "video is not loaded", "does not answer");

    proxy.release();
    browser.expect("#health", "Live");
    browser.expect("#facts", "video gets 60");
    browser.expectAll(SOURCES, "video");
  }

  @Test
  void onlyTheTrafficOfACutLinkMakesADetour() throws IOException {
    open(NETWORK, "");
    client
        .batch()
        .put(new StateOverride("A>B", LinkState.DOWN))
        .put(new DemandOverride("other", 50))
        .commit();
    awaitLatest();
    client.put(new DemandOverride("other", 95));
    awaitLatest();

    assertThat(
            browser.run(
                "return d3.selectAll('#map path.detour').data().map(link => link.id).sort()"))
        .isEqualTo(List.of("A>C", "C>B"));
    browser.click("nav button", "Links");
    browser.click("#links button.name", "A>B");
    browser.expect(
        "#facts",
        "2 sources used it, and 1 moved",
        "moved to A>C, C>B",
        "backup: from 20 to 0 Gbit/s");
    browser.click("#facts button", "List its 2 sources");
    browser.expectAll(SOURCES, "backup", "video");
  }

  /** Changes of one kind within a second share a row. */
  private static void awaitNextSecond() {
    long second = Instant.now().getEpochSecond();
    await().until(() -> Instant.now().getEpochSecond() > second);
  }

  @Test
  void aRiseInAnotherUnitIsDrawnAsARise() throws IOException {
    open(oneLink(null, 1, 2), "");
    awaitNextSecond();
    client.replace(oneLink("Mbit/s", 1000, 1500));
    awaitLatest();
    awaitNextSecond();
    client.replace(oneLink("Gbit/s", 1, 3));
    awaitLatest();

    browser.expect("#changes li", "shortfall 500 Mbit/s, in a new unit");
    browser.expect("#changes li", "The unit changed", "shortfall from 500 Mbit/s to 2 Gbit/s");
    assertThat(browser.texts("#changes li"))
        .noneMatch(row -> row.contains("1,000") || row.contains("Tbit"));
    String heights =
        """
        const line = document.querySelector('.chart .line');
        const height = line.ownerSVGElement.getBoundingClientRect().height;
        const [first, last] = [0, line.getTotalLength()].map(at => height - line.getPointAtLength(at).y);
        return first / last""";
    assertThat((Double) browser.run(heights)).isCloseTo(0.25, within(0.01));
  }

  private static Network oneLink(@Nullable String unit, double capacity, double demand) {
    return new Network(
        Settings.DEFAULT.withUnit(unit),
        List.of(new Link("a", capacity, "A", "B")),
        List.of(Source.of("s", "a").withDemand(demand)));
  }

  @Test
  void thePanelAndTheTableShowOneEpochAndTheFocusStays() throws IOException {
    open(NETWORK, "source=backup");
    browser.run(
        """
        window.mixed = [];
        document.querySelector('#facts .hop button').focus();
        new MutationObserver(() => {
          const row = document.querySelector('#sources tr.selected').cells[2].textContent;
          const panel = document.querySelector('#facts h2').textContent;
          if (!panel.includes(`gets ${row} `)) mixed.push(`${row} beside ${panel}`);
        }).observe(document.body, { subtree: true, childList: true })""");

    for (int demand = 21; demand <= 24; demand++) {
      client.put(new DemandOverride("backup", demand));
      browser.expect("#facts h2", "gets " + demand);
    }

    assertThat((List<?>) browser.run("return mixed")).isEmpty();
    assertThat(browser.texts("#facts button:focus")).containsExactly("A>B");
  }

  @Test
  void allRejectionsAreCountedAndNamesThatDifferLookDifferent() throws IOException {
    open(NETWORK, "");
    try (var producer = Clients.producer(connection)) {
      for (int bad = 1; bad <= 60; bad++) {
        byte[] value = ("{\"capacity\": -" + bad + "}").getBytes(UTF_8);
        producer.send(
            new ProducerRecord<>(Topic.TOPOLOGY.in(connection), "link/A>B".getBytes(UTF_8), value));
      }
    }
    for (String name : List.of("a b", "a  b", "a b ", "a\u00a0b")) {
      client.put(Source.of(name, "C>D").withWeight(0));
    }

    browser.click("nav button", "Rejected (60)");
    browser.expect("#rejected p:first-child", "link/A>B", "{\"capacity\": -60}");
    browser.expect("#rejected", "the newest 50 of 60");
    browser.eventually(() -> assertThat(browser.overlaps()).isEmpty());
    browser.click("nav button", "Sources");
    browser.eventually(
        () -> assertThat(browser.texts(SOURCES)).contains("a b", "a␣␣b", "a b␣", "a\\u00a0b"));
  }

  @Test
  void aFilterLastsAsLongAsItsLinkIsSelected() throws IOException {
    open(NETWORK, "");
    browser.type("#sources input", "other");
    browser.click("nav button", "Links");
    browser.click("#links button.name", "A>B");
    browser.expect("#facts", "video: 60 of 60 Gbit/s", "backup: 20 of 20 Gbit/s");
    browser.click("nav button", "Sources");
    browser.expectAll(SOURCES, "video", "backup");

    browser.click(SOURCES, "video");
    browser.type("#sources input", "other");

    browser.expectAll(SOURCES, "other");
  }

  @Test
  void useIsShownAgainstTheTarget() throws IOException {
    open(
        new Network(
            Settings.DEFAULT.withTargetLoad(0.5),
            List.of(DIRECT, new Link("B>A", 100, "B", "A")),
            List.of(
                Source.of("hot", "A>B").withDemand(80).withWeight(0),
                Source.of("cool", "B>A").withDemand(50).withWeight(0))),
        "link=A>B");

    browser.expect(".figure", "Peak use", "80%", "Target 50%");
    browser.expect("#facts", "above the target");
    browser.expectAll("#map .link.OVER", "A>B: 80 of 100 (80%)");
    browser.expect("#legend", "0 to the target of 50%");
  }

  /** No limit binds, so the totals are sums of demands. */
  @Test
  void groupsShowAsATreeWithTheirTotals() throws IOException {
    open(
        new Network(
            Settings.DEFAULT,
            List.of(DIRECT),
            List.of(
                Source.of("lecture", "A>B").withDemand(10).withWeight(0).withGroup("science"),
                Source.of("telescope", "A>B").withDemand(30).withWeight(0).withGroup("physics"),
                Source.of("gallery", "A>B").withDemand(5).withWeight(0).withGroup("arts")),
            List.of(),
            List.of(
                Group.of("science").withGuarantee(20),
                Group.of("physics").withParent("science").withMaxRate(30),
                Group.of("arts"))),
        "");

    browser.click("nav button", "Groups");
    browser.expectAll(
        "#groups tbody tr", "arts–55–met", "science204040–met", "physics–303030at ceiling");
    assertThat(
            browser.run(
                "return [...document.querySelectorAll('#groups td button')].map(name => name.offsetLeft)"))
        .isEqualTo(List.of(12L, 12L, 24L));
    browser.click("#groups button.name", "science");
    browser.expect(
        "#facts", "Decided by its own parts", "40 for demands of 40", "telescope: 30 of 30");
    browser.resize(Browser.PHONE);
    browser.eventually(() -> assertThat(browser.overlaps()).isEmpty());
    browser.click("#facts button", "List its 2 sources");
    browser.expectAll(SOURCES, "telescope", "lecture");
  }

  @Test
  void aLargeNetworkCanBeSearchedAndRead() throws IOException {
    open(NETWORK, "");
    browser.run(
        "document.querySelector('#canvas svg').dispatchEvent(new WheelEvent('wheel', { deltaY: -2000, ctrlKey: true, view: window }))");
    browser.expect("#fit:not([hidden])", "Show all");
    client.replace(large());
    awaitLatest();
    browser.expectNone("#fit:not([hidden])");

    String faintest =
        """
        return d3.min(document.querySelectorAll('.link.OPEN .wire'), wire => {
          const style = getComputedStyle(wire);
          return (100 - d3.lab(style.stroke).l) * style.opacity * Math.min(1, parseFloat(style.strokeWidth));
        })""";
    assertThat((Double) browser.run(faintest)).as("its lightness below white").isGreaterThan(30);
    assertThat(browser.texts("#sources td.amount"))
        .hasSize(100)
        .allMatch(cell -> cell.matches("[\\d,.]{1,8}"));
    browser.expectAll("#sources th .unit", "millions", "millions");
    for (int width : List.of(Browser.PHONE, Browser.LAPTOP)) {
      browser.resize(width);
      for (String tab : List.of("Links", "Sources")) {
        browser.click("nav button", tab);
        browser.expect(".list:not([hidden]) .pager", "1 to 50");
        browser.eventually(() -> assertThat(browser.overlaps()).isEmpty());
      }
    }

    browser.type("#sources input", "s7");
    browser.expectAll("#sources tbody tr:first-child button", "s7");
    browser.type("#sources input", "s");
    browser.click("#sources option", "By name");
    browser.eventually(
        () -> assertThat(browser.texts(SOURCES)).startsWith("s0", "s1", "s2").endsWith("s49"));
  }

  @Test
  void aPhoneShowsWhatIsTappedAndScrollsOverTheMap() throws IOException {
    String name = "replication Amsterdam>Frankfurt-backbone";
    browser.resize(Browser.PHONE);
    open(NETWORK, "");
    client.put(Source.of(name, "C>D").withDemand(1234.5).withWeight(0));
    browser.expect("#changes li", name, "shortfall from 0");

    browser.swipeUp("#canvas");
    browser.eventually(() -> assertThat(browser.run("return scrollY > 50")).isEqualTo(true));
    browser.expectNone("#fit:not([hidden])");

    browser.run("scrollTo(0, document.body.scrollHeight)");
    browser.click(SOURCES, name);
    browser.expect("#facts h2", name);
    String inSight =
        "const box = document.querySelector('#facts h2').getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight";
    browser.eventually(() -> assertThat(browser.run(inSight)).isEqualTo(true));
    assertThat(
            browser.run(
                "return d3.min(document.querySelectorAll('#changes li > :nth-child(2)'), text => text.offsetWidth) >= 230"))
        .isEqualTo(true);
    assertThat(browser.brokenWords()).isEmpty();
    assertThat(browser.overlaps()).isEmpty();
  }
}
