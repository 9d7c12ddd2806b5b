package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A program written against a release keeps compiling and linking. */
class ReleasedApiTest {
  private static List<String> released;
  private static Set<String> present;

  @BeforeAll
  static void read() throws IOException {
    released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
    present = ApiSignatures.list();
  }

  @Test
  void noReleasedMemberIsLostOrChanged() {
    assertThat(released).hasSizeGreaterThan(500);
    assertThat(released.stream().filter(line -> !present.contains(line)))
        .as("released, but gone or changed")
        .isEmpty();
  }

  @Test
  void noReleasedTypeGainsAMethodThatUsersMustImplement() {
    Set<String> types = released.stream().map(ReleasedApiTest::typeOf).collect(Collectors.toSet());

    assertThat(present.stream().filter(line -> line.contains(" abstract ")))
        .filteredOn(line -> types.contains(typeOf(line)))
        .isSubsetOf(released);
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(':'));
  }
}
