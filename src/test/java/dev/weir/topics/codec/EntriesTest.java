package dev.weir.topics.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the tables of fields against the Avro schemas and the docs. */
class EntriesTest {
  static Stream<EntrySchema<?>> kinds() {
    return Stream.of(
        Entries.LINK,
        Entries.SOURCE,
        Entries.GROUP,
        Entries.NODE,
        Entries.SETTINGS,
        Entries.DEMAND,
        Entries.STATE);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void eachVersionOfTheAvroSchemaHasTheFieldsOfTheTable(EntrySchema<?> kind) {
    String name = Character.toUpperCase(kind.kind().charAt(0)) + kind.kind().substring(1);
    List<Schema> versions = Schemas.versions(name).toList();
    for (int i = 0; i < versions.size(); i++) {
      int version = i + 1;
      assertThat(
              versions.get(i).getFields().stream()
                  .map(field -> field.name() + " " + field.schema()))
          .containsExactlyElementsOf(
              kind.fields().stream()
                  .filter(field -> field.since() <= version)
                  .sorted(Comparator.comparingInt(Field::since))
                  .map(field -> field.name() + " " + avroType(field))
                  .toList());
    }
    for (Field<?> field : kind.fields()) {
      assertThat(Schemas.latest(name).getField(field.name()).defaultVal())
          .as(field.name())
          .isEqualTo(field.isNullable() ? JsonProperties.NULL_VALUE : field.fallback());
    }
  }

  private static Schema avroType(Field<?> field) {
    Schema text = Schema.create(Schema.Type.STRING);
    Schema type =
        switch (field.type()) {
          case TEXT -> text;
          case NUMBER, RATE -> Schema.create(Schema.Type.DOUBLE);
          case WHOLE -> Schema.create(Schema.Type.INT);
          case FLAG -> Schema.create(Schema.Type.BOOLEAN);
          case ROUTE, NAMES -> Schema.createArray(text);
          case ROUTES -> Schema.createArray(Schema.createArray(text));
        };
    return field.isNullable() ? Schema.createUnion(Schema.create(Schema.Type.NULL), type) : type;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aTableInTheDocsHasEachFieldWithItsDefault(EntrySchema<?> kind) throws IOException {
    List<String[]> rows = new ArrayList<>();
    try (Stream<Path> pages = Files.walk(Path.of("docs"))) {
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).toList()) {
        Files.readAllLines(page).stream()
            .map(line -> line.split("\\|", -1))
            .filter(cells -> cells.length == 6)
            .forEach(rows::add);
      }
    }
    for (Field<?> field : kind.fields()) {
      String fallback =
          field.presence() == Field.Presence.REQUIRED
              ? "required"
              : field.fallback() == null || field.fallback() instanceof List
                  ? ""
                  : field.fallback().toString().replace(".0", "");
      assertThat(rows)
          .withFailMessage("no row for %s of a %s", field.name(), kind.kind())
          .anyMatch(
              cells -> cells[2].contains("`" + field.name() + "`") && cells[3].contains(fallback));
    }
  }

  @Test
  void conversionTakesEachRateAndNothingElse() {
    Source source = new Source("s", List.of("a"), 1, 2, 3, 4, 5, 6).withTtl(7);

    assertThat(Entries.SOURCE.convert(source, rate -> 10 * rate))
        .isEqualTo(new Source("s", List.of("a"), 10, 2, 3, 40, 50, 6).withTtl(7));
    assertThat(Entries.LINK.convert(new Link("a", 1, "X", "Y", 2), rate -> 10 * rate))
        .isEqualTo(new Link("a", 10, "X", "Y", 2));
  }
}
