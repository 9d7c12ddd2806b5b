package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.embedded.Ports;
import dev.weir.model.Node;
import dev.weir.testing.Records;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.web.live.LiveModel;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page's server and {@code explain} on a real broker and job, which hold jobs/line.json. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LivePageIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final HttpClient http = HttpClient.newHttpClient();
  private Path folder;
  private EmbeddedWeir weir;
  private Connection connection;
  private Dashboard dashboard;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    weir = new EmbeddedWeir(folder, 0, Map.of());
    connection = weir.connection();
    dashboard = new Dashboard(Ports.LOOPBACK, 0, List.of());
    dashboard.serve(new Dashboard.Job(connection, true, weir.flinkPage()));
  }

  @BeforeEach
  void reset() throws IOException {
    try (WeirClient client = new WeirClient(connection)) {
      client.removeState("west");
      client.removeState("east");
    }
    assertThat(
            Weir.run(
                    "publish", "jobs/line.json", "--replace", "--bootstrap", connection.bootstrap())
                .status())
        .isZero();
  }

  @AfterAll
  void stop() {
    dashboard.close();
    weir.close();
  }

  @Test
  @Order(1)
  void theModelIsHeldOnlyWhileSomebodyLooks() {
    assertThat(modelThreads()).isZero();
    try (LiveModel model = new LiveModel(connection, Duration.ofSeconds(1))) {
      for (int visit = 0; visit < 2; visit++) {
        assertThat(model.news().scene()).isNull();
        await().atMost(PATIENCE).until(() -> model.news().scene() != null);
        await().atMost(PATIENCE).until(() -> modelThreads() == 0);
      }
    }
  }

  private static long modelThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("weir-page-model"))
        .count();
  }

  @Test
  void sortsSearchesAndFilters() throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");

    assertThat(ids("sources")).containsExactly("video", "backup", "trading", "mirror");
    assertThat(ids("sources?order=rate&link=east")).containsExactly("trading", "video", "mirror");
    assertThat(ids("sources?search=R&offset=1")).containsExactly("mirror");
    assertThat(ids("links?search=new+york")).containsExactly("east");
    assertThat(get("sources?order=best").body()).contains("order must be");
    assertThat(get("sources?offset=-1").statusCode()).isEqualTo(400);
  }

  @Test
  void anEditMovesTheRatesAndKeepsTheEnds() throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");

    assertThat(post("preview", "application/json", "{'id':'west','capacity':0}").body())
        .contains("2 sources would get less");
    assertThat(post("capacity", "application/json", "{'id':'west','capacity':0}").statusCode())
        .isEqualTo(200);

    awaitRates("0", "0", "10", "10");
    JsonNode west = json("link?id=west");
    assertThat(west.at("/link/from").asText()).isEqualTo("Denver");
    assertThat(west.at("/link/kind").asText()).isEqualTo("DOWN");
    assertThat(west.get("beforeCut").asDouble()).isEqualTo(10);
    assertThat(
            awaitBulletin(
                    each ->
                        each.get("changes")
                            .findValuesAsText("text")
                            .contains("west went down: capacity from 10 to 0"))
                .get("changes"))
        .anySatisfy(change -> assertThat(change.toString()).contains("west went down", " to 12\""));
  }

  @Test
  void aCutIsShownBeforeItIsConfirmed() throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");
    try (Browser browser = new Browser()) {
      browser.open(dashboard.page() + "#link=east");
      browser.click("#cut", "Cut");
      browser.expect(
          "#losers",
          "3 sources would get less, and 3 of them",
          "trading: from 8 to 0, 8 short",
          "total shortfall: from 2 to 18");
      browser.click("#cancel", "Cancel");
      assertThat(explainVideo().out()).startsWith("video gets 7.5 ");

      browser.click("#cut", "Cut");
      browser.click("#confirm:enabled", "Confirm");
      browser.expect("#changes li", "east went down", " to 18");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          application/json | {'id':'west','capacity':-1}  | must not be negative
          application/json | {'id':'west','capacity':'1'} | an id and a capacity
          application/json | {'id':'north','capacity':1}  | there is no link
          application/json | {'id':                       | not valid JSON
          text/plain       | {'id':'west','capacity':1}   | must be application/json
          """)
  void refusesABadEdit(String type, String body, String message) throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");

    HttpResponse<String> answer = post("capacity", type, body);

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).hasLineCount(1).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'links':['west'],'rate':'5G'}                       | write a plain number
          {'links':['west'],'rate':''}                         | must be a number
          {'links':['west'],'rate':'1e400'}                    | must be a number
          {'links':['west'],'rate':'5','unit':'Gbit/s'}        | unit has changed
          {'links':['west'],'state':'gone'}                    | state must be up or
          {'links':['west'],'state':'up','rate':'1'}           | one of state, rate and restore
          {'links':['west','north'],'state':'down'}            | there is no link
          {'links':[],'state':'down'}                          | names no link
          {'links':[null],'state':'down'}                      | not an edit
          {'source':'vidoe','rate':'1'}                        | did you mean
          {'undo':{'states':[{'after':null}],'demands':[]}}    | not an edit
          {'undo':{}}                                          | not an edit
          []                                                   | not an edit
          """)
  void refusesAnEditThatIsUnclearAndWritesNothing(String body, String message) throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");
    int before = Records.all(connection, Topic.TOPOLOGY).size();

    HttpResponse<String> answer = post("edit", "application/json", body);

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).hasLineCount(1).contains(message);
    assertThat(Records.all(connection, Topic.TOPOLOGY)).hasSize(before);
  }

  @Test
  void aBadRecordIsListedAndLeavesTheLastGoodValue() throws Exception {
    send("source/video", "{'route':['west'],'demnd':1}");
    send("source/trading", "{'route':['east'],'demand':10}");

    awaitRates("7.5", "2.5", "10", "2.5");
    JsonNode bulletin = awaitBulletin(each -> !each.get("rejections").isEmpty());
    assertThat(bulletin.at("/rejections/0/key").asText()).isEqualTo("source/video");
    assertThat(bulletin.at("/rejections/0/reason").asText()).contains("demnd");
    assertThat(json("source?id=video").get("standing").asText()).startsWith("gets 7.5 of the 9 ");
  }

  @Test
  void explainSaysOfTheJobWhatItSaysOfTheFile() throws IOException {
    assertThat(explainVideo().out())
        .isEqualTo(Weir.run("explain", "jobs/line.json", "video").out());

    try (WeirClient client = new WeirClient(connection)) {
      client.removeLink("east");
    }
    assertThat(explainVideo().out()).contains("Decided by a missing link", "names east");
  }

  private Weir explainVideo() {
    return Weir.run("explain", "video", "--bootstrap", connection.bootstrap());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void tellsWhenTheBrokerIsGoneAndWhenTheJobIsBehind() throws Exception {
    awaitRates("7.5", "2.5", "8", "4.5");
    // The backlog counts offsets, so the marker that ends a batch must be covered too.
    try (WeirClient client = new WeirClient(connection)) {
      client.put(new Node("after the batch", 0, 0));
      client.snapshot(PATIENCE);
    }
    int port = URI.create("//" + connection.bootstrap()).getPort();

    weir.close();
    assertThat(awaitHealth("OFFLINE").at("/summary/shortfall").asText()).isEqualTo("2");

    try (EmbeddedKafka alone = new EmbeddedKafka(folder.resolve("kafka"), port, Map.of())) {
      assertThat(alone.bootstrap()).isEqualTo(connection.bootstrap());
      send("link/west", "{'capacity':8}");
      assertThat(awaitHealth("BEHIND").at("/health/message").asText())
          .contains("1 update is waiting");
      assertThat(json("link?id=west").at("/link/capacity").asDouble()).isEqualTo(10);
    }

    weir = new EmbeddedWeir(folder, port, Map.of());
    awaitRates("6", "2", "8", "6");
    awaitHealth("LIVE");
  }

  private void send(String key, String json) throws Exception {
    try (var producer = Clients.producer(connection)) {
      byte[] value = json.replace('\'', '"').getBytes(UTF_8);
      producer
          .send(new ProducerRecord<>(Topic.TOPOLOGY.in(connection), key.getBytes(UTF_8), value))
          .get();
    }
  }

  /** Waits for the rates, worst source first. */
  private void awaitRates(String... rates) {
    await()
        .atMost(PATIENCE)
        .ignoreException(JsonParseException.class)
        .untilAsserted(
            () -> assertThat(json("sources").findValuesAsText("rateText")).containsExactly(rates));
  }

  private JsonNode awaitHealth(String state) throws Exception {
    return awaitBulletin(each -> each.at("/health/state").asText().equals(state));
  }

  private JsonNode awaitBulletin(Predicate<JsonNode> wanted) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (Stream<String> lines =
        http.send(request("events").build(), HttpResponse.BodyHandlers.ofLines()).body()) {
      for (Iterator<String> events = lines.filter(line -> !line.isEmpty()).iterator(); ; ) {
        JsonNode bulletin = Exchange.JSON.readTree(events.next().substring("data: ".length()));
        if (wanted.test(bulletin)) {
          return bulletin;
        }
        assertThat(deadline - System.nanoTime())
            .as("still %s", bulletin.get("health"))
            .isPositive();
      }
    }
  }

  private List<String> ids(String path) throws Exception {
    return json(path).findValuesAsText("id");
  }

  private JsonNode json(String path) throws Exception {
    return Exchange.JSON.readTree(get(path).body());
  }

  private HttpResponse<String> get(String path) throws Exception {
    return http.send(request(path).build(), HttpResponse.BodyHandlers.ofString());
  }

  private HttpResponse<String> post(String path, String type, String body) throws Exception {
    HttpRequest.BodyPublisher json = HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'));
    return http.send(
        request(path).header("Content-Type", type).POST(json).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(dashboard.page().resolve("api/" + path));
  }
}
