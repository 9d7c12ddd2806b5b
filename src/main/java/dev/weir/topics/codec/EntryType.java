package dev.weir.topics.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.avro.Schema;

/** One kind of record in the topology topic: read as Avro or JSON, and written as Avro. */
public final class EntryType<T> {
  public static final EntryType<Link> LINK =
      new EntryType<>("link/", JsonEntries::link, TopologyAvro::link, TopologyAvro::write);
  public static final EntryType<Source> SOURCE =
      new EntryType<>("source/", JsonEntries::source, TopologyAvro::source, TopologyAvro::write);
  public static final EntryType<Node> NODE =
      new EntryType<>("node/", JsonEntries::node, TopologyAvro::node, TopologyAvro::write);
  public static final EntryType<Settings> SETTINGS =
      new EntryType<>(
          "settings",
          (json, id) -> json.settings(),
          (id, value) -> TopologyAvro.settings(value),
          TopologyAvro::write);

  static final List<EntryType<?>> WITH_IDS = List.of(SOURCE, LINK, NODE);

  private final String prefix;
  private final FromJson<T> fromJson;
  private final BiFunction<String, byte[], T> fromAvro;
  private final Function<T, byte[]> toAvro;

  private EntryType(
      String prefix,
      FromJson<T> fromJson,
      BiFunction<String, byte[], T> fromAvro,
      Function<T, byte[]> toAvro) {
    this.prefix = prefix;
    this.fromJson = fromJson;
    this.fromAvro = fromAvro;
    this.toAvro = toAvro;
  }

  String prefix() {
    return prefix;
  }

  public byte[] encode(T entry) {
    return toAvro.apply(entry);
  }

  /** Reads the value of a record whose key has this id, or refuses it. */
  public T decode(String id, byte[] value) {
    if (AvroInput.isAvro(value)) {
      return fromAvro.apply(id, value);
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
      T entry = fromJson.read(new JsonEntries(in), id);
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
    return Schemas.latest(
        Character.toUpperCase(prefix.charAt(0)) + prefix.substring(1).replace("/", ""));
  }

  /** Returns a value as Avro, given what it was decoded to. */
  public byte[] asAvro(byte[] value, T decoded) {
    return AvroInput.isAvro(value) ? value : encode(decoded);
  }

  private interface FromJson<T> {
    T read(JsonEntries in, String id) throws IOException;
  }
}
