package dev.weir.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the archive and the two smaller jars hold. */
class ArchiveContentsIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)");

  /** A path from the root of a checkout or of the archive. */
  private static final Pattern PATH =
      Pattern.compile(
          "(?<![\\w/.-])((bin|lib|docs|jobs|schemas|docker|target|src|config|\\.ci)/[\\w@./-]*"
              + "|pom\\.xml|[A-Z-]+\\.(md|txt)|weir-[a-z]+\\.jar)");

  private static final Set<String> PATHS = new TreeSet<>();
  private static final Map<String, String> TEXTS = new TreeMap<>();

  @BeforeAll
  static void read() throws IOException {
    try (DirectoryStream<Path> archives =
            Files.newDirectoryStream(Path.of("target"), "weir-*.tar.gz");
        var tar =
            new TarArchiveInputStream(
                new GZIPInputStream(Files.newInputStream(archives.iterator().next()), 1 << 16))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        String name = entry.getName().replaceFirst("^[^/]*/", "");
        for (Path path = Path.of(name); path != null; path = path.getParent()) {
          PATHS.add(path.toString());
        }
        if (name.matches(".*\\.(md|txt)|jobs/.+")) {
          TEXTS.put(name, new String(tar.readAllBytes(), UTF_8));
        }
      }
    }
  }

  private static Stream<String> find(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }

  @Test
  void itsDocsNameOnlyPathsThatItHas() {
    assertThat(TEXTS).containsKeys("README.md", "docs/how-to/deploy.md");
    assertThat(TEXTS.get("docs/how-to/deploy.md")).contains("flink run -d weir-job.jar");
    List<String> absent = new ArrayList<>();
    TEXTS.forEach(
        (page, text) ->
            Stream.concat(
                    find(LINK, text).map(link -> Path.of(page).resolveSibling(link).normalize()),
                    find(PATH, text).map(path -> Path.of(path.replaceFirst("\\.$", ""))))
                .filter(path -> !PATHS.contains(path.toString()))
                .forEach(path -> absent.add(page + " names " + path)));

    assertThat(absent).as("CONTRIBUTING.md says how to mark text for a checkout").isEmpty();
  }

  @Test
  void itNamesTheLicenceOfEachLibrary() {
    String licences = TEXTS.get("THIRD-PARTY.txt");

    assertThat(find(Pattern.compile("(?m)^(lib/\\S+)\\R.*\\R  Licence: \\S"), licences))
        .containsExactlyInAnyOrderElementsOf(
            PATHS.stream().filter(path -> path.matches("lib/(?!weir\\.jar).+")).toList());
    assertThat(licences)
        .doesNotContain("Unknown")
        .containsPattern("lib/kafka-clients.jar\\R.*\\R.*Apache");
  }

  @ParameterizedTest
  @ValueSource(strings = {"weir-client.jar", "weir-job.jar"})
  void aJarHasAllOfWeirThatItsClassesUse(String name) throws IOException {
    try (JarFile jar = new JarFile("target/" + name)) {
      JavaClasses classes =
          new ClassFileImporter()
              .withImportOption(file -> file.contains("/dev/weir/"))
              .importJar(jar);
      Set<String> used =
          classes.stream()
              .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
              .map(dependency -> dependency.getTargetClass().getBaseComponentType())
              .map(JavaClass::getName)
              .filter(type -> type.startsWith("dev.weir."))
              .collect(Collectors.toSet());

      assertThat(used).contains("dev.weir.topics.registry.RegistryClient");
      assertThat(used)
          .filteredOn(type -> jar.getEntry(type.replace('.', '/') + ".class") == null)
          .isEmpty();
      assertThat(jar.getEntry("dev/weir/topics/codec/schemas/Allocation.avsc")).isNotNull();
    }
  }
}
