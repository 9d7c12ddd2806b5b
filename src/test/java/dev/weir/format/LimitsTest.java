package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.format.draft.Purpose;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir Path folder;

  @Test
  void refusesDeepNesting() {
    int levels = 100_000;
    assertThat(new Imports().refusal("<graphml>" + "<a>".repeat(levels)))
        .isEqualTo("net:1: nested deeper than the limit of 64 levels");
    assertThat(new Imports().refusal("graph [\n" + "a [ ".repeat(levels)))
        .isEqualTo("net:2: nested deeper than the limit of 64 levels");
    for (String field : List.of("graph", "alpha")) {
      assertThat(new Imports().refusal("{\"" + field + "\": " + "[".repeat(levels)))
          .startsWith("net:1: ")
          .contains("depth", "64");
    }
  }

  @Test
  void refusesAHugeFileBeforeReadingIt() throws IOException {
    Path file = folder.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((4L << 30) + 1);
    }
    assertThatThrownBy(() -> NetworkFiles.read(file, null, ImportOptions.DEFAULT, note -> {}))
        .hasMessage(file + ": larger than the limit of 4 GiB");
  }

  @Test
  void stopsReadingAnEndlessTable() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            Arrays.fill(target, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    assertThatThrownBy(() -> DraftReader.read(endless, "net", ImportOptions.DEFAULT, Purpose.LINKS))
        .hasMessageStartingWith("net: larger than the limit of 128 MiB");
  }

  @Test
  void refusesTooManyPairs() {
    assertThat(new Imports(Rule.ALL_PAIRS).refusal(chain(2236)))
        .isEqualTo(
            "net: --all-pairs would make 5,001,932 sources, past the limit of 5,000,000 sources");
  }

  @Test
  void refusesAShortestPathOfTooManyLinks() {
    assertThat(new Imports().read(chain(1025), "from,to\nn0,n1024").sources().get(0).route())
        .hasSize(1024);
    assertThat(new Imports().refusal(chain(1025), "from,to\nn0,n1025"))
        .isEqualTo("demands:2: route has more than 1024 links");
  }

  @Test
  void neverLoadsAnExternalEntity() throws IOException {
    Path entity = Files.writeString(folder.resolve("entity"), "Secret");
    Path dtd = Files.writeString(folder.resolve("dtd"), "<!ENTITY x \"Secret\">");
    String graph =
        "<graphml><graph><node id='a'><data key='label'>&x;</data></node></graph></graphml>";

    assertThat(
            new Imports()
                .refusal(
                    "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + entity.toUri() + "'>]>" + graph))
        .startsWith("net:1: a DOCTYPE with declarations");
    assertThat(new Imports().refusal("<!DOCTYPE graphml SYSTEM '" + dtd.toUri() + "'>" + graph))
        .startsWith("net:1: ")
        .contains("\"x\"")
        .doesNotContain("Secret");
    // A comment that looks like the root must not carry the declarations past the guard.
    assertThat(
            new Imports()
                .refusal(
                    "<!-- <graphml> --><!DOCTYPE graphml [<!ENTITY x SYSTEM '"
                        + entity.toUri()
                        + "'>]>"
                        + graph))
        .startsWith("net:1: a DOCTYPE with declarations");
  }

  @Test
  void readsAFileWhoseDoctypeNamesADtdThatIsNotThere() {
    String doctype = "<!DOCTYPE graphml SYSTEM '" + folder.resolve("absent.dtd").toUri() + "'>";
    assertThat(new Imports().read(Sample.GRAPHML.text.replaceFirst("\n", doctype)).links())
        .hasSize(4);
  }

  private static String chain(int links) {
    return IntStream.range(0, links)
        .mapToObj(i -> "n" + i + ",n" + (i + 1) + ",1\n")
        .collect(Collectors.joining("", "from,to,capacity\n", ""));
  }
}
