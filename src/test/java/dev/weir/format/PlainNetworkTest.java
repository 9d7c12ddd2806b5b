package dev.weir.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cut for large files must read what the general reader does, or leave it to that. */
class PlainNetworkTest {
  private static final int SOURCES = 9_000;
  private static final String LINKS =
      "'links': [{'id': 'a', 'capacity': 10}, {'id': 'b', 'capacity': 5}, {'id': 'c', 'capacity': 1}]";
  private static final List<String> FIELDS =
      List.of(
          "'route': ['a', 'b'], 'demand': 12, 'weight': 2",
          "'demand':1.25e3,'route':['c'],'maxRate':0.1",
          "'routes' : [ ['a'] , ['b','c'] ] ,\n\t'priority' : 15, 'demandWeight': 3E-2",
          "'offset': 1234567890123456789, 'weight': 0, 'route': ['b', 'a']");

  @TempDir Path folder;

  private static String sources(String odd) {
    return IntStream.range(0, SOURCES)
        .mapToObj(i -> i == 5_000 ? odd : "{'id': 's" + i + "', " + FIELDS.get(i % 4) + "}")
        .collect(Collectors.joining(",\n", "'sources': [", "]"));
  }

  private static String network(String odd) {
    return "{'alpha': 2, " + LINKS + ", " + sources(odd) + "}";
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("network.json"), text.replace('\'', '"'));
  }

  private static Network read(Path file, List<String> notes) throws IOException {
    return NetworkFiles.read(file, null, ImportOptions.DEFAULT, notes::add);
  }

  /** A gzipped file always goes to the general reader. */
  private Path zipped(Path file) throws IOException {
    Path zipped = folder.resolve("network.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(file, out);
    }
    return zipped;
  }

  /** Tells whether the short cut took the file. */
  private boolean assertAgreesIfTaken(Path file) throws IOException {
    List<String> notes = new ArrayList<>();
    StatedNetwork plain = PlainNetwork.read(file, ImportOptions.DEFAULT, notes::add);
    List<String> expected = new ArrayList<>();
    if (plain != null) {
      assertThat(plain.network().equals(read(zipped(file), expected))).isTrue();
    }
    assertThat(notes).hasSameSizeAs(expected);
    return plain != null;
  }

  @Test
  void takesPlainSourcesWhereverTheyStand() throws IOException {
    String plain = "{'id': 'x', 'route': ['c']}";

    assertThat(assertAgreesIfTaken(file(network(plain)))).isTrue();
    assertThat(assertAgreesIfTaken(file(network(plain).replace("\n", "\r\n")))).isTrue();
    assertThat(assertAgreesIfTaken(file("{" + sources(plain) + ", " + LINKS + ", 'alpha': 3}")))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id': 'Zürich', 'route': ['a']}",
        "{'id': 'x\\u0041', 'route': ['a']}",
        "{'id': 'x', 'route': ['\\u0061']}",
        "{'id': '},{]', 'route': ['a']}",
        "{'id': 'x', 'route': ['a'], 'ttl': 5}",
        "{'id': 'x', 'route': ['a'], 'maxRate': null}",
        "{'id': 'x', 'route': ['a'], 'demand': '7'}",
        "{'id': 'x', 'route': ['a'], 'priority': 2.0}"
      })
  void anUnusualSourceIsReadAsInAnyFile(String odd) throws IOException {
    Path file = file(network(odd));

    assertThat(read(file, new ArrayList<>()).equals(read(zipped(file), new ArrayList<>())))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'id': 's7', 'route': ['a']} | id is repeated",
        "{'id': 'x', 'route': ['z']} | unknown link",
        "{'id': 'x', 'routes': [['a'], ['z']]} | route 2",
        "{'id': 'x', 'route': ['a', 'a']} | route",
        "{'id': 'x', 'route': []} | route",
        "{'id': 'x', 'route': ['a'], 'demand': -1} | demand",
        "{'id': 'x', 'route': ['a'], 'demand': 1e999} | demand",
        "{'id': 'x', 'route': ['a'], 'priority': 16} | priority",
        "{'id': 'x', 'route': ['a'], 'demnd': 1} | demnd"
      })
  void aBadSourceIsNamed(String odd, String cause) throws IOException {
    Path file = file(network(odd));

    assertThatThrownBy(() -> read(file, new ArrayList<>()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void noDamageMakesItDisagree() throws IOException {
    byte[] whole = Files.readAllBytes(file(network("{'id': 'x', 'route': ['c']}")));
    byte[] marks = "{}[],:\"\\ 019e.-ac\0".getBytes(UTF_8);
    SplittableRandom random = new SplittableRandom(1);
    int taken = 0;
    for (int run = 0; run < 150; run++) {
      byte[] damaged = whole.clone();
      // Blocks meet about here.
      int near = (1 + random.nextInt(4)) << 17;
      damaged[near + random.nextInt(300)] = marks[random.nextInt(marks.length)];
      taken += assertAgreesIfTaken(Files.write(folder.resolve("network.json"), damaged)) ? 1 : 0;
    }

    assertThat(taken).isBetween(5, 125);
  }
}
