package dev.weir.topics.registry;

import dev.weir.model.InvalidInputException;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Framing;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads topology values in the registry's framing, and asks for each schema once. One thread. */
public final class FramedValues {
  /** The least time between two requests to a registry that has failed. */
  public static final Duration PAUSE = Duration.ofSeconds(1);

  private record Use(int id, EntryType<?> type) {}

  private final RegistryClient registry;
  private final Map<Integer, Schema> schemas = new HashMap<>();
  private final Map<Integer, InvalidInputException> unusable = new HashMap<>();
  private final Map<Use, Resolution> resolutions = new HashMap<>();
  private @Nullable RegistryException failure;
  private long failedAt;

  public FramedValues(RegistrySettings settings) {
    registry = new RegistryClient(settings);
  }

  /**
   * Returns a framed value as JSON.
   *
   * @throws InvalidInputException if the record is at fault
   * @throws RegistryException if that cannot be known yet
   */
  public byte[] json(EntryType<?> type, byte[] framed) throws RegistryException {
    Use use = new Use(Framing.id(framed), type);
    Resolution resolution = resolutions.get(use);
    if (resolution == null) {
      resolution = new Resolution(schema(use.id()), type.schema());
      resolutions.put(use, resolution);
    }
    return resolution.json(framed);
  }

  private Schema schema(int id) throws RegistryException {
    Schema schema = schemas.get(id);
    if (schema != null) {
      return schema;
    }
    InvalidInputException refusal = unusable.get(id);
    if (refusal != null) {
      throw refusal;
    }
    if (failure != null && System.nanoTime() - failedAt < PAUSE.toNanos()) {
      throw failure;
    }
    try {
      schema = registry.schema(id);
    } catch (InvalidInputException e) {
      unusable.put(id, e);
      throw e;
    } catch (RegistryException e) {
      failure = e;
      failedAt = System.nanoTime();
      throw e;
    }
    schemas.put(id, schema);
    return schema;
  }

  /** Call it when more records have been fetched: an id that was unknown may be theirs by now. */
  public void forgetUnknownIds() {
    unusable.clear();
  }
}
