package dev.weir.topics.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/**
 * Turns a writer's record into the JSON of an entry, which is then checked as any other. Fields
 * match by name, as in Avro's own resolution, but a null takes the default too, since SQL makes
 * every column nullable.
 */
final class Resolution {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Shorter names are one letter away from too many others. */
  private static final int SHORTEST_GUESSED = 5;

  private final Schema writer;
  private final Set<String> known;

  /** Refuses a writer's schema in which a field looks misspelt, as it would pass for absent. */
  Resolution(Schema writer, Schema reader) {
    this.writer = writer;
    known = names(reader);
    for (Schema branch : writer.isUnion() ? writer.getTypes() : List.of(writer)) {
      Set<String> written = branch.getType() == Schema.Type.RECORD ? names(branch) : Set.of();
      for (String name : written) {
        for (Schema.Field field : reader.getFields()) {
          if (!known.contains(name)
              && !written.contains(field.name())
              && resembles(plain(name), plain(field.name()))) {
            throw new InvalidInputException(
                "the writer's schema has the unknown field %s; is %s meant?"
                    .formatted(Text.quote(name), Text.quote(field.name())));
          }
        }
      }
    }
  }

  private static Set<String> names(Schema record) {
    return record.getFields().stream().map(Schema.Field::name).collect(Collectors.toSet());
  }

  private static String plain(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** Tells whether two names differ by at most one letter, or one swap of neighbours. */
  private static boolean resembles(String name, String field) {
    int same = 0;
    while (same < Math.min(name.length(), field.length())
        && name.charAt(same) == field.charAt(same)) {
      same++;
    }
    String a = name.substring(same);
    String b = field.substring(same);
    boolean swapped = a.length() > 1 && b.equals("" + a.charAt(1) + a.charAt(0) + a.substring(2));
    return a.equals(b)
        || (field.length() >= SHORTEST_GUESSED
            && (swapped || rest(a).equals(b) || a.equals(rest(b)) || rest(a).equals(rest(b))));
  }

  private static String rest(String text) {
    return text.isEmpty() ? text : text.substring(1);
  }

  byte[] json(byte[] framed) {
    Map<String, Object> fields = Datum.read(writer, framed);
    fields.keySet().retainAll(known);
    // Source.avsc has an empty route where a source has routes or ends.
    fields.remove("route", List.of());
    try {
      return MAPPER.writeValueAsBytes(fields);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
