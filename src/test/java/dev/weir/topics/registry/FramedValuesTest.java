package dev.weir.topics.registry;

import static dev.weir.testing.LoopbackRegistry.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.testing.LoopbackRegistry;
import dev.weir.topics.codec.EntryType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topology records that Avro's own writer made, by schemas that are not Weir's. */
class FramedValuesTest {
  private static final String ROUTE =
      "{'name': 'route', 'type': {'type': 'array', 'items': 'string'}}";
  private static final Schema CAPACITY = record("{'name': 'capacity', 'type': 'double'}");

  private final LoopbackRegistry registry = new LoopbackRegistry();
  private final FramedValues values = valuesAt(registry.url());

  FramedValuesTest() throws IOException {}

  private static FramedValues valuesAt(String url) {
    return new FramedValues(RegistrySettings.in(Map.of(RegistrySettings.URL, url)).orElseThrow());
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private <T> T read(EntryType<T> type, byte[] framed) throws IOException {
    return type.decode("x", values.json(type, framed));
  }

  @Test
  void fieldsMatchByNameAndNumbersAreWidened() throws IOException {
    Schema writer =
        record(
            """
            {'name': 'owner', 'type': {'type': 'map', 'values': ['null', 'boolean']}},
            {'name': 'priority', 'type': 'long'},
            {'name': 'demand', 'type': ['null', 'int']},
            {'name': 'weight', 'type': ['null', 'double']},
            {'name': 'offset', 'type': 'float'},
            {'name': 'maxRate', 'type': {'type': 'bytes', 'logicalType': 'decimal', 'precision': 5, 'scale': 1}},
            """
                + ROUTE);
    ByteBuffer tenths = ByteBuffer.wrap(new byte[] {95});
    byte[] value =
        registry.frame(writer, Map.of("a", true), 2L, 8, null, 0.5f, tenths, List.of("a", "b"));

    assertThat(read(EntryType.SOURCE, value))
        .isEqualTo(new Source("x", List.of("a", "b"), 8, 1, 1, 0.5, 9.5, 2));
  }

  @Test
  void theShippedSchemasAreTakenWithTheirNewFields() throws IOException {
    Schema source = EntryType.SOURCE.schema();
    List<List<String>> routes = List.of(List.of("a"), List.of("b", "c"));
    Source several =
        read(
            EntryType.SOURCE,
            registry.frame(
                source, "x", List.of(), 3.0, 1.0, 1.0, 0.0, null, 0, routes, null, null, null, 30.0,
                null, false));
    assertThat(several.routes()).isEqualTo(routes);
    assertThat(several.ttl()).isEqualTo(30);
    assertThat(
            read(
                EntryType.SOURCE,
                registry.frame(
                    source, null, List.of(), 0.0, 1.0, 1.0, 0.0, null, 0, null, "A", "B", 2, null,
                    1.5, true)))
        .isEqualTo(Source.of("x", "a").withEnds(new Ends("A", "B", 2, 1.5, true)));
    assertThat(
            read(
                EntryType.LINK,
                registry.frame(
                    EntryType.LINK.schema(), null, 5.0, "A", "B", 7.0, "down", List.of("duct"))))
        .isEqualTo(new Link("x", 5, "A", "B", 7, LinkState.DOWN, List.of("duct")));
    assertThat(read(EntryType.NODE, registry.frame(EntryType.NODE.schema(), null, 1.0, 2.0)))
        .isEqualTo(new Node("x", 1, 2));
    assertThat(
            read(
                EntryType.SETTINGS,
                registry.frame(EntryType.SETTINGS.schema(), "relative", 1.0, null, "max-min", 0.8)))
        .isEqualTo(Settings.DEFAULT.withSharing(Sharing.MAX_MIN).withTargetLoad(0.8));
  }

  @Test
  void aUnionOfReferencesIsFollowed() throws IOException {
    registry.add("the link", Map.of("schema", CAPACITY.toString()));
    Map<String, Object> reference = Map.of("name", "Row", "subject", "the link", "version", 1);
    int id =
        registry.add(
            "t-value", Map.of("schema", "[\"null\", \"Row\"]", "references", List.of(reference)));
    byte[] value =
        ByteBuffer.allocate(14)
            .put((byte) 0)
            .putInt(id)
            .put((byte) 2)
            .putLong(Long.reverseBytes(Double.doubleToLongBits(4)))
            .array();

    assertThat(read(EntryType.LINK, value)).isEqualTo(new Link("x", 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"demnd", "demands", "dmeand", "DEMAND", "max_rate"})
  void aMisspeltFieldDoesNotPassForAbsent(String name) throws IOException {
    Schema writer = record(ROUTE + ", {'name': '" + name + "', 'type': 'double'}");
    assertRefused(
        EntryType.SOURCE, registry.frame(writer, List.of("a"), 8.0), "unknown field \"" + name);
  }

  @Test
  void aRecordAtFaultIsRefused() throws IOException {
    byte[] good = registry.frame(CAPACITY, 1.0);
    assertRefused(EntryType.LINK, registry.frame(CAPACITY, -1.0), "capacity");
    assertRefused(EntryType.LINK, registry.frame(CAPACITY, Double.NaN), "capacity");
    assertRefused(EntryType.SOURCE, good, "route");
    assertRefused(EntryType.LINK, Arrays.copyOf(good, 9), "cut short");
    assertRefused(EntryType.LINK, Arrays.copyOf(good, 15), "2 bytes follow");
    assertRefused(
        EntryType.LINK, LoopbackRegistry.frame(7, CAPACITY, 1.0), "no schema with the id 7");
    int other = registry.add("p-value", Map.of("schema", "syntax", "schemaType", "PROTOBUF"));
    assertRefused(EntryType.LINK, LoopbackRegistry.frame(other, CAPACITY, 1.0), "PROTOBUF");
  }

  @Test
  void damagedRecordsAreRefusedAndNothingWorse() throws IOException {
    Schema writer =
        record(
            ROUTE
                + ", {'name': 'next', 'type': ['null', 'Row']}"
                + ", {'name': 'gaps', 'type': {'type': 'array', 'items': 'null'}}");
    byte[] good = registry.frame(writer, List.of("a"), null, List.of());
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      byte[] value = new byte[20 + random.nextInt(200)];
      random.nextBytes(value);
      System.arraycopy(good, 0, value, 0, 5 + random.nextInt(good.length - 4));
      assertRefused(EntryType.SOURCE, value, "");
    }
    GenericData.Record chain = null;
    for (int depth = 0; depth < 40; depth++) {
      GenericData.Record outer = new GenericData.Record(writer);
      outer.put(0, List.of());
      outer.put(1, chain);
      outer.put(2, List.of());
      chain = outer;
    }
    assertRefused(
        EntryType.SOURCE, registry.frame(writer, List.of("a"), chain, List.of()), "too deep");
  }

  @Test
  void anIdThatWasUnknownIsAskedForAgain() throws IOException {
    byte[] early = LoopbackRegistry.frame(300, CAPACITY, 1.0);
    assertRefused(EntryType.LINK, early, "no schema");
    assertThat(registry.frame(CAPACITY, 1.0)).isEqualTo(early);
    values.forgetUnknownIds();
    assertThat(read(EntryType.LINK, early)).isEqualTo(new Link("x", 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 40301, 404, 429, 50001, 503})
  void aRegistryAtFaultRefusesNoRecord(int code) throws IOException {
    byte[] value = registry.frame(CAPACITY, 1.0);
    registry.failWith(code);
    assertThatThrownBy(() -> read(EntryType.LINK, value))
        .isInstanceOf(RegistryException.class)
        .hasMessageContaining(registry.url());
  }

  @ParameterizedTest
  @ValueSource(ints = {40401, 40402, 40403})
  void everyCodeForAnAbsentSchemaRefusesTheRecord(int code) throws IOException {
    byte[] value = registry.frame(CAPACITY, 1.0);
    registry.failWith(code);
    assertRefused(EntryType.LINK, value, "no schema with the id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"known", "deleted"})
  void aReferenceThatIsGoneRefusesTheRecord(String subject) throws IOException {
    registry.add("known", Map.of("schema", "\"int\""));
    var reference = Map.of("name", "Part", "subject", subject, "version", 2);
    int id =
        registry.add("s", Map.of("schema", CAPACITY.toString(), "references", List.of(reference)));
    assertRefused(EntryType.LINK, LoopbackRegistry.frame(id, CAPACITY, 1.0), "refers to version 2");
  }

  @Test
  void aNamespaceMayHaveAHyphen() throws IOException {
    String schema =
        CAPACITY.toString().replace("\"Row\"", "\"Row\", \"namespace\": \"net-ops.core\"");
    int id = registry.add("s", Map.of("schema", schema));
    assertThat(read(EntryType.LINK, LoopbackRegistry.frame(id, CAPACITY, 3.0)))
        .isEqualTo(new Link("x", 3));
  }

  @Test
  void aKnownSchemaNeedsNoRegistry() throws IOException {
    read(EntryType.LINK, registry.frame(CAPACITY, 1.0));
    registry.close();
    assertThat(read(EntryType.LINK, registry.frame(CAPACITY, 2.0))).isEqualTo(new Link("x", 2));
  }

  private void assertRefused(EntryType<?> type, byte[] value, String words) {
    assertThatThrownBy(() -> read(type, value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
