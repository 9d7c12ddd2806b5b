package dev.weir.topics.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;

/** One kind of record in the topology topic: read as Avro or JSON, and written as Avro. */
public final class EntryType<T> {
  public static final EntryType<Link> LINK = new EntryType<>(Kind.LINK, Entries.LINK);
  public static final EntryType<Source> SOURCE = new EntryType<>(Kind.SOURCE, Entries.SOURCE);
  public static final EntryType<Node> NODE = new EntryType<>(Kind.NODE, Entries.NODE);
  public static final EntryType<Settings> SETTINGS =
      new EntryType<>(Kind.SETTINGS, Entries.SETTINGS);
  public static final EntryType<DemandOverride> DEMAND =
      new EntryType<>(Kind.DEMAND, Entries.DEMAND);
  public static final EntryType<StateOverride> STATE = new EntryType<>(Kind.STATE, Entries.STATE);
  public static final EntryType<Group> GROUP = new EntryType<>(Kind.GROUP, Entries.GROUP);

  static final List<EntryType<?>> WITH_IDS = List.of(SOURCE, DEMAND, LINK, STATE, GROUP, NODE);

  /** For a {@code switch} with no default, so that the compiler finds where a new kind belongs. */
  public enum Kind {
    LINK,
    SOURCE,
    NODE,
    SETTINGS,
    DEMAND,
    STATE,
    GROUP
  }

  private final Kind kind;
  private final EntrySchema<T> fields;
  private final String prefix;
  private final String avroName;
  private final EntryAvro<T> avro;

  private EntryType(Kind kind, EntrySchema<T> fields) {
    this.kind = kind;
    this.fields = fields;
    prefix = fields.kind() + (fields.names().contains("id") ? "/" : "");
    avroName = kind.name().charAt(0) + fields.kind().substring(1);
    avro = new EntryAvro<>(fields, avroName);
  }

  public Kind kind() {
    return kind;
  }

  public List<Field<T>> fields() {
    return fields.fields();
  }

  String prefix() {
    return prefix;
  }

  public byte[] encode(T entry) {
    return avro.write(entry);
  }

  /** Reads the value of a record whose key has this id, or refuses it. */
  public T decode(String id, byte[] value) {
    if (AvroInput.isAvro(value)) {
      return avro.read(id, value);
    }
    try {
      return decodeJson(id, value);
    } catch (InvalidInputException e) {
      // JSON in UTF-16 or UTF-32 may start with a zero byte too, so it is tried first.
      throw Framing.isFramed(value)
          ? new InvalidInputException(
              "the value is in a schema registry's framing, with the schema id %d, but weir.schema-registry.url is not set"
                  .formatted(Framing.id(value)))
          : e;
    }
  }

  private T decodeJson(String id, byte[] value) {
    try (JsonParser in = Json.FACTORY.createParser(value)) {
      if (in.nextToken() == null) {
        throw new InvalidInputException("the value is empty; a removal has a null value");
      }
      T entry = new JsonEntries(in).read(fields, id);
      if (in.nextToken() != null) {
        throw new InvalidInputException("not valid JSON: more follows the object");
      }
      return entry;
    } catch (JsonProcessingException e) {
      throw Json.malformed(e);
    } catch (IOException e) {
      throw new InvalidInputException("the value is neither Avro nor JSON text");
    }
  }

  /** Returns the latest schema of this kind. */
  public Schema schema() {
    return Schemas.latest(avroName);
  }

  /** Returns a value as Avro, given what it was decoded to. */
  public byte[] asAvro(byte[] value, T decoded) {
    return AvroInput.isAvro(value) ? value : encode(decoded);
  }
}
