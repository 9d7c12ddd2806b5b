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

  private List<String> row(String schema) {
    String line =
        doc.lines().filter(one -> one.startsWith("| `" + schema + "` |")).findAny().orElseThrow();
    return Stream.of(line.split("\\|", -1))
        .skip(2)
        .limit(3)
        .map(cell -> cell.replace("`", "").strip())
        .toList();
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
      Schema first = schema(Path.of("schemas/v1").resolve(file.getFileName()));
      Schema second = schema(file);
      boolean same = fingerprint(first).equals(fingerprint(second));
      assertThat(row(first.getName()))
          .containsExactly(
              "C3 01 " + fingerprint(first),
              same ? "The same" : "C3 01 " + fingerprint(second),
              second.getFields().stream()
                  .map(Schema.Field::name)
                  .filter(name -> first.getField(name) == null)
                  .collect(Collectors.joining(", ")));
    }
  }

  @Test
  void recordsStartWithTheBytesInTheDocs() {
    assertThat(HEX.formatHex(EntryType.SOURCE.encode(Source.of("s", "a"))))
        .startsWith(row("Source").get(0));
    assertThat(HEX.formatHex(EntryType.SOURCE.encode(Source.between("s", "A", "B", 1))))
        .startsWith(row("Source").get(1));
  }

  @Test
  void anUnknownFingerprintAndTheRightOnesAreShownAsOnTheWire() {
    assertThatThrownBy(() -> EntryType.SOURCE.decode("a", link))
        .hasMessage(
            "unknown schema fingerprint %s; that of Source.avsc is %s, or in version 1 %s",
            HEX.formatHex(link, 2, 10),
            row("Source").get(1).substring("C3 01 ".length()),
            row("Source").get(0).substring("C3 01 ".length()));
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
