package dev.weir.topics.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Link;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;

/**
 * The headers that docs/reference/topics.md lists, and what a writer is told who gets one wrong.
 */
class AvroHeaderTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final String ALGORITHM = "CRC-64-AVRO";

  private final String doc = Files.readString(Path.of("docs/reference/topics.md"));
  private final byte[] link = EntryType.LINK.encode(new Link("a", 1));

  AvroHeaderTest() throws IOException {}

  private static Schema schema(Path file) throws IOException {
    return new Schema.Parser().parse(file.toFile());
  }

  private static String fingerprint(Schema schema) throws NoSuchAlgorithmException {
    return HEX.formatHex(SchemaNormalization.parsingFingerprint(ALGORITHM, schema));
  }

  /** Returns the version, header and added fields in each row of a schema. */
  private List<List<String>> rows(String schema) {
    return doc.lines()
        .filter(line -> line.startsWith("| `" + schema + "` |"))
        .map(
            line ->
                Stream.of(line.split("\\|", -1))
                    .skip(2)
                    .limit(3)
                    .map(cell -> cell.replace("`", "").strip())
                    .toList())
        .toList();
  }

  private String header(String schema, int version) {
    return rows(schema).get(version - 1).get(1);
  }

  @Test
  void theDocsGiveEachSchemasHeadersAndAddedFields() throws Exception {
    List<Path> files;
    try (Stream<Path> all = Files.list(Path.of("schemas"))) {
      files = all.filter(Files::isRegularFile).toList();
    }
    assertThat(files).isNotEmpty();
    assertThat(doc).contains(ALGORITHM);
    for (Path file : files) {
      String name = schema(file).getName();
      List<Schema> versions = Schemas.versions(name).toList();
      int first = Files.exists(Path.of("schemas/v1").resolve(file.getFileName())) ? 0 : 2;
      List<List<String>> expected = new ArrayList<>();
      for (int i = first; i < versions.size(); i++) {
        Schema before = versions.get(Math.max(first, i - 1));
        String added =
            versions.get(i).getFields().stream()
                .map(Schema.Field::name)
                .filter(field -> before.getField(field) == null)
                .collect(Collectors.joining(", "));
        if (i == first || !added.isEmpty()) {
          expected.add(
              List.of(String.valueOf(i + 1), "C3 01 " + fingerprint(versions.get(i)), added));
        }
      }
      assertThat(rows(name)).isEqualTo(expected);
    }
  }

  @Test
  void recordsStartWithTheBytesInTheDocs() {
    assertThat(HEX.formatHex(EntryType.SOURCE.encode(Source.of("s", "a"))))
        .startsWith(header("Source", 1));
    assertThat(HEX.formatHex(EntryType.SOURCE.encode(Source.between("s", "A", "B", 1))))
        .startsWith(header("Source", 2));
  }

  @Test
  void anUnknownFingerprintAndTheRightOnesAreShownAsOnTheWire() {
    assertThatThrownBy(() -> EntryType.SOURCE.decode("a", link))
        .hasMessage(
            "unknown schema fingerprint %s; that of Source.avsc is %s, or in version 2 %s, or in version 1 %s",
            HEX.formatHex(link, 2, 10),
            header("Source", 3).substring("C3 01 ".length()),
            header("Source", 2).substring("C3 01 ".length()),
            header("Source", 1).substring("C3 01 ".length()));
  }

  @Test
  void aBigEndianFingerprintIsNamed() {
    ByteBuffer bytes = ByteBuffer.wrap(link);
    bytes.putLong(2, Long.reverseBytes(bytes.getLong(2)));

    assertThatThrownBy(() -> EntryType.LINK.decode("a", link))
        .hasMessageContainingAll(HEX.formatHex(link, 2, 10), "reverse order", "little-endian");
  }

  @Test
  void aRegistrysFramingIsNamed() {
    byte[] framed = ByteBuffer.allocate(14).putInt(1, 300).array();

    assertThatThrownBy(() -> EntryType.LINK.decode("a", framed))
        .hasMessageContainingAll("schema registry's framing", "id 300", "weir.schema-registry.url");
  }
}
