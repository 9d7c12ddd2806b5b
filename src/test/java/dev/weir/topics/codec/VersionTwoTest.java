package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fields of version 2, against Avro's own encoder and the schemas that users are given. */
class VersionTwoTest {
  private static final List<List<String>> ROUTES = List.of(List.of("a"), List.of("b", "c"));

  private static Schema schema(String name) throws IOException {
    Path own = Path.of("schemas/v2", name + ".avsc");
    Path file = Files.exists(own) ? own : Path.of("schemas", name + ".avsc");
    return new Schema.Parser().parse(file.toFile());
  }

  private static byte[] avro(String name, Map<String, Object> fields) throws IOException {
    return avro(schema(name), fields);
  }

  static byte[] avro(Schema schema, Map<String, Object> fields) throws IOException {
    GenericRecordBuilder record = new GenericRecordBuilder(schema);
    fields.forEach(record::set);
    return AvroCompatibilityTest.bytes(
        new BinaryMessageEncoder<GenericRecord>(GenericData.get(), schema).encode(record.build()));
  }

  static <T> void assertSame(EntryType<T> type, T entry, byte[] avro, String json) {
    assertThat(type.encode(entry)).isEqualTo(avro);
    assertThat(type.decode("x", avro)).isEqualTo(entry);
    assertThat(type.decode("x", json.replace('\'', '"').getBytes(UTF_8))).isEqualTo(entry);
  }

  @Test
  void topologyRecordsWithNewFieldsOrValues() throws IOException {
    assertSame(
        EntryType.SOURCE,
        Source.over("x", ROUTES),
        avro("Source", Map.of("routes", ROUTES)),
        "{'routes': [['a'], ['b', 'c']]}");
    assertSame(
        EntryType.SOURCE,
        Source.between("x", "A", "B", 1).withTtl(2.5),
        avro("Source", Map.of("from", "A", "to", "B", "paths", 1, "ttl", 2.5)),
        "{'from': 'A', 'to': 'B', 'ttl': 2.5}");
    assertSame(
        EntryType.SOURCE,
        Source.of("x", "a").withWeight(0),
        avro("Source", Map.of("route", List.of("a"), "weight", 0.0)),
        "{'route': ['a'], 'weight': 0}");
    assertSame(
        EntryType.LINK,
        new Link("x", 5).withCost(7),
        avro("Link", Map.of("capacity", 5.0, "cost", 7.0)),
        "{'capacity': 5, 'cost': 7}");
    assertSame(
        EntryType.SETTINGS,
        Settings.DEFAULT.withSharing(Sharing.MAX_MIN),
        avro("Settings", Map.of("sharing", "max-min")),
        "{'sharing': 'max-min'}");
    assertSame(
        EntryType.SETTINGS,
        Settings.DEFAULT.withShortfall(Shortfall.MAX_MIN),
        avro("Settings", Map.of("shortfall", "max-min")),
        "{'shortfall': 'max-min'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'routes': [['a'], []]} | route 2 is empty",
        "{'routes': [['a'], ['b', 'b']]} | route 2 repeats link 'b'",
        "{'routes': ['a']} | route 1 must be a list of link ids",
        "{'routes': []} | routes is empty",
        "{'routes': [['a']], 'route': ['a']} | give only one of route, routes, or from and to",
        "{'route': ['a'], 'paths': 2} | paths needs from and to",
        "{'from': 'A', 'to': 'B', 'paths': 17} | paths must be from 1 to 16, but is 17",
        "{'from': 'A', 'to': 'A'} | from and to are both 'A'",
        "{'route': ['a'], 'ttl': 0} | ttl must be above 0, but is 0.0"
      })
  void aBadSourceIsNamedWithItsFault(String json, String problem) {
    assertThatThrownBy(() -> EntryType.SOURCE.decode("x", json.replace('\'', '"').getBytes(UTF_8)))
        .hasMessage("source \"x\": " + problem.replace('\'', '"'));
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void outputsReadBack(Encoding encoding) {
    Allocation source = new Allocation("x", 3, 0, SourceState.MET, "a", List.of(1.0, 2.0), ROUTES);
    Allocation lost = new Allocation("x", 0, 0, SourceState.NO_ROUTE, null, List.of(), List.of());
    LinkStatus link = new LinkStatus("a", 10, 10, 0, 16, 2.5);

    assertThat(Encoding.allocation(encoding.write(4, source)).value()).isEqualTo(source);
    assertThat(Encoding.allocation(encoding.write(4, lost)).value()).isEqualTo(lost);
    assertThat(Encoding.link(encoding.write(4, link)).value()).isEqualTo(link);
  }

  @Test
  void aReaderOfVersionOneResolvesANewRecordOnceItKnowsItsSchema() throws IOException {
    SchemaStore.Cache known = new SchemaStore.Cache();
    known.addSchema(schema("Allocation"));
    known.addSchema(schema("LinkStatus"));
    byte[] source =
        Encoding.AVRO.write(
            4, new Allocation("x", 3, 0, SourceState.MET, "a", List.of(1.0, 2.0), ROUTES));
    byte[] link = Encoding.AVRO.write(4, new LinkStatus("a", 10, 10, 0, 16, 2.5));

    assertThat(dev.weir.avro.Allocation.createDecoder(known).decode(source).getRate()).isEqualTo(3);
    assertThat(
            new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema("Allocation"))
                .decode(source)
                .toString())
        .contains("\"routeRates\": [1.0, 2.0], \"routes\": [[\"a\"], [\"b\", \"c\"]]");
    assertThat(
            new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema("LinkStatus"))
                .decode(link)
                .get("waterLevel"))
        .isEqualTo(2.5);
  }
}
