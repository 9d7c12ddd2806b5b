package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.LinkState;
import dev.weir.model.StateOverride;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Edits do what was typed, and can be undone. */
class PageEditsIT extends PageUnderTest {
  private void set(String rate) {
    browser.type("#rate", rate);
    browser.click("#set", "Set");
  }

  private void confirm() {
    browser.click("#confirm:enabled", "Confirm");
  }

  private double capacity(String link) throws IOException {
    return client.snapshot(Child.PATIENCE).links().get(link).capacity();
  }

  @Test
  void aRateIsReadAsInAFileAndWhatIsUnclearIsRefused() throws IOException {
    open(NETWORK, "link=A>B");
    int before = written();
    Map<String, String> refused =
        Map.of(
            "100,5",
            "is unclear",
            "+10G",
            "not the change",
            "-5",
            "must not be negative",
            "5 apples",
            "must be a number");
    refused.forEach(
        (typed, why) -> {
          set(typed);
          browser.expect("#edited", "Not changed", why);
          browser.expectNone("#preview:not([hidden])");
        });

    browser.type("#rate", "500M");
    browser.expect("#understood", "from 100 Gbit/s to 500 Mbit/s");
    browser.click("#set", "Set");
    browser.expect("#losers", "backup: from 20 Gbit/s to 500 Mbit/s");
    assertThat(browser.texts("#edited")).containsExactly("");
    set("500");
    browser.expect("#proposal", "from 100 to 500 Gbit/s", "more than twice");
    assertThat(written()).isEqualTo(before);

    set("500M");
    confirm();
    browser.expect("#changes li", "A>B changed: capacity from 100 Gbit/s to 500 Mbit/s");
    assertThat(capacity("A>B")).isEqualTo(0.5);
    set("150");
    browser.expect("#changes li", "from 500 Mbit/s to 150 Gbit/s");

    browser.click("#changes li:first-child .undo", "Undo");
    confirm();
    browser.expect("#changes li:first-child", "from 150 Gbit/s to 500 Mbit/s");
    assertThat(capacity("A>B")).isEqualTo(0.5);
  }

  @Test
  void aDemandStandsInUntilItIsUndone() throws IOException {
    open(NETWORK, "source=backup");
    set("35G");
    browser.expect("#proposal", "backup: demand from 20 to 35 Gbit/s");
    confirm();
    browser.expect(
        "#facts", "backup gets 35", "stands in for the source's own demand of 20 Gbit/s");
    browser.expect("#changes li", "backup updated: demand from 20 to 35 Gbit/s", "Undo");

    browser.click("#edited button", "Undo");
    confirm();
    browser.expect("#facts", "backup gets 20");
    browser.expectNone(".stand-in");
  }

  @Test
  void aCableIsDrainedAndCutInOneBatch() throws IOException {
    open(NETWORK, "link=A>B");
    browser.click("#cable", "Both directions");
    browser.click("#drain", "Drain");
    browser.expect("#proposal", "A>B: from up to draining; B>A: from up to draining");
    confirm();
    browser.expect(
        "#facts", "is draining", "video: still 60 Gbit/s, moved to A>C, C>B", "20 Gbit/s of 100");

    browser.click("#cut", "Cut");
    confirm();
    browser.expect("#changes li:first-child", "A>B and B>A went down", "from 0 to 30 Gbit/s");
    browser.click("#up", "Bring up");
    browser.expect("#changes li:first-child", "A>B and B>A came up");
    browser.expectNone(".stand-in");
    assertThat(capacity("B>A")).isEqualTo(100);
  }

  @Test
  void anUndoDoesNotOverwriteALaterRecord() throws IOException {
    open(NETWORK, "link=A>B");
    set("120");
    browser.expect("#facts", "of 120 Gbit/s");
    client.put(new StateOverride("A>B", LinkState.DOWN));
    browser.expect("#facts", "is down");

    browser.click("#edited button", "Undo");

    browser.expect("#edited", "has been changed again since");
    assertThat(capacity("A>B")).isZero();
  }

  @Test
  void anOpenPreviewFollowsTheEditsOfOthers() throws IOException {
    open(NETWORK, "link=A>B");
    browser.click("#cut", "Cut");
    browser.expect("#losers", "1 source would get less");

    client.put(new StateOverride("A>C", LinkState.DOWN));

    browser.expect("#losers", "2 sources would get less", "video: from 60 to 0 Gbit/s");
  }

  @Test
  void aLateReplyStaysWithItsLink() throws IOException {
    open(NETWORK, "link=A>B");
    proxy.hold("\"changes\":true");
    set("120");
    browser.expect("#facts", "of 120 Gbit/s");
    browser.click("nav button", "Links");
    browser.click("#links button.name", "C>D");
    browser.expect("#facts h2", "C>D");

    proxy.release();

    String replies =
        "return performance.getEntriesByType('resource').filter(each => each.name.endsWith('api/edit')).length";
    browser.eventually(() -> assertThat(browser.run(replies)).isEqualTo(1L));
    assertThat(browser.texts("#edited")).containsExactly("");
  }

  @Test
  void anEditKeepsWhatTheJobHasNotReadYetAndOutlivesCompaction() throws Exception {
    open(NETWORK, "link=A>B");
    stopJob();
    client.put(DIRECT.withCost(7));
    client.put(new StateOverride("A>B", LinkState.DOWN));
    long unread = client.offsets()[0];

    set("150");

    browser.expect("#edited", "Waiting for the job");
    assertThat(
            Records.all(connection, Topic.TOPOLOGY).stream()
                .filter(record -> record.offset() >= unread))
        .singleElement()
        .satisfies(
            record -> {
              assertThat(new String(record.key(), UTF_8)).isEqualTo("state/A>B");
              assertThat(EntryType.STATE.decode("A>B", record.value()))
                  .isEqualTo(new StateOverride("A>B", LinkState.DOWN, 150.0));
            });

    Records.compact(connection, record -> record.offset() == unread - 1);
    startJob();
    serve();
    open("link=A>B");
    browser.expect(
        "#facts",
        "is down",
        "own values, which are up and 100 Gbit/s",
        "before the page was opened");
    browser.expect("#changes li", "A>B went down");
    assertThat(browser.texts("#changes li")).noneMatch(row -> row.contains("added"));
    browser.click("#restore", "Restore to 100 Gbit/s");
    confirm();
    browser.expect("#facts", "has room", "80 Gbit/s of 100 Gbit/s");
  }
}
