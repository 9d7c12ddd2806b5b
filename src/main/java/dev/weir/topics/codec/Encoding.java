package dev.weir.topics.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.InvalidInputException;
import dev.weir.model.LinkStatus;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** How the job writes its outputs. Readers tell them apart by the first bytes. */
public enum Encoding {
  AVRO,
  JSON,
  /**
   * A registry's {@link Framing} around {@link Schemas#forRegistry}. Each topic has one schema, so
   * Weir's own readers need not ask the registry, and go on while it is down.
   */
  REGISTRY;

  private static final AvroHeader ALLOCATION = AvroHeader.of("Allocation");
  private static final AvroHeader LINK = AvroHeader.of("LinkStatus");
  private static final AvroHeader GROUP = AvroHeader.of("GroupStatus");
  private static final List<SourceState> STATES =
      List.of(SourceState.MET, SourceState.SHORT, SourceState.STARVED, SourceState.NO_ROUTE);

  /** Encodes an allocation. */
  public byte[] write(long epoch, Allocation source) {
    if (this == JSON) {
      return PlainJson.write(
          new dev.weir.avro.Allocation(
              source.id(),
              epoch,
              source.rate(),
              source.shortfall(),
              dev.weir.avro.SourceState.valueOf(source.state().name()),
              source.bottleneck()),
          added(source));
    }
    List<Double> split = source.routeRates();
    if (this == REGISTRY) {
      AvroOutput out = new AvroOutput().text(source.id()).whole(epoch).number(source.rate());
      out.number(source.shortfall()).text(source.state().name()).optionalText(source.bottleneck());
      out.present(split != null);
      return (split == null ? out : out.array(split, out::number))
          .optionalRoutes(source.routes())
          .end();
    }
    AvroOutput out =
        new AvroOutput(ALLOCATION, split == null ? 1 : 2).text(source.id()).whole(epoch);
    out.number(source.rate()).number(source.shortfall()).whole(STATES.indexOf(source.state()));
    out.optionalText(source.bottleneck());
    if (split != null) {
      out.present(true).array(split, out::number).optionalRoutes(source.routes());
    }
    return out.end();
  }

  private static Map<String, @Nullable Object> added(Allocation source) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("routeRates", source.routeRates());
    fields.put("routes", source.routes());
    return fields;
  }

  /** Encodes the status of a link. */
  public byte[] write(long epoch, LinkStatus link) {
    Integer level = link.level();
    Double water = link.waterLevel();
    if (this == JSON) {
      return PlainJson.write(
          new dev.weir.avro.LinkStatus(
              link.id(), epoch, link.capacity(), link.load(), link.price(), level),
          Collections.singletonMap("waterLevel", water));
    }
    AvroOutput out =
        this == REGISTRY ? new AvroOutput() : new AvroOutput(LINK, water == null ? 1 : 2);
    out.text(link.id()).whole(epoch);
    out.number(link.capacity()).number(link.load()).number(link.price());
    out.present(level != null);
    if (level != null) {
      out.whole(level);
    }
    if (water != null) {
      return out.present(true).number(water).end();
    }
    return (this == REGISTRY ? out.present(false) : out).end();
  }

  /** Encodes the totals of a group. */
  public byte[] write(long epoch, GroupStatus group) {
    if (this == JSON) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      fields.put("id", group.id());
      fields.put("epoch", epoch);
      fields.put("rate", group.rate());
      fields.put("demand", group.demand());
      return PlainJson.write(null, fields);
    }
    AvroOutput out = this == REGISTRY ? new AvroOutput() : new AvroOutput(GROUP, 1);
    return out.text(group.id()).whole(epoch).number(group.rate()).number(group.demand()).end();
  }

  /** Decodes the totals of a group. */
  public static Stamped<GroupStatus> group(byte[] value) {
    boolean framed = Framing.isFramed(value);
    if (!framed && !AvroInput.isAvro(value)) {
      JsonNode json = PlainJson.parse(value);
      return new Stamped<>(
          json.required("epoch").asLong(),
          new GroupStatus(
              json.required("id").asText(),
              json.required("rate").asDouble(),
              json.required("demand").asDouble()));
    }
    AvroInput in = framed ? AvroInput.framed(value) : new AvroInput(value, GROUP);
    String id = in.text();
    return in.end(new Stamped<>(in.whole(), new GroupStatus(id, in.number(), in.number())));
  }

  /** Encodes the end of an epoch. */
  public byte[] write(Epoch epoch) throws IOException {
    if (this == JSON) {
      return PlainJson.write(epoch, Map.of());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Epoch.getEncoder().encode(epoch, bytes);
    byte[] value = bytes.toByteArray();
    if (this == REGISTRY) {
      value =
          Arrays.copyOfRange(value, AvroInput.HEADER_LENGTH - Framing.HEADER_LENGTH, value.length);
      Arrays.fill(value, 0, Framing.HEADER_LENGTH, (byte) 0);
    }
    return value;
  }

  /** Decodes an allocation. */
  public static Stamped<Allocation> allocation(byte[] value) {
    boolean framed = Framing.isFramed(value);
    if (!framed && !AvroInput.isAvro(value)) {
      JsonNode json = PlainJson.parse(value);
      var read = PlainJson.read(json, new dev.weir.avro.Allocation());
      SourceState state = SourceState.valueOf(read.getState().name());
      return new Stamped<>(
          read.getEpoch(),
          new Allocation(
              read.getId(),
              read.getRate(),
              read.getShortfall(),
              state,
              read.getBottleneck(),
              PlainJson.list(json.path("routeRates"), JsonNode::asDouble),
              PlainJson.list(
                  json.path("routes"),
                  route -> route.valueStream().map(JsonNode::asText).toList())));
    }
    AvroInput in = framed ? AvroInput.framed(value) : new AvroInput(value, ALLOCATION);
    String id = in.text();
    Stamped<Allocation> read =
        new Stamped<>(
            in.whole(),
            new Allocation(
                id,
                in.number(),
                in.number(),
                framed ? SourceState.valueOf(in.text()) : STATES.get(in.index(STATES.size())),
                in.isPresent() ? in.linkId() : null,
                in.has(2) && in.isPresent()
                    ? in.array("routeRates has more than %d rates", Source.MAX_ROUTES, in::number)
                    : null,
                in.has(2) && in.isPresent() ? in.routes() : null));
    return in.end(read);
  }

  /** Decodes the status of a link. */
  public static Stamped<LinkStatus> link(byte[] value) {
    boolean framed = Framing.isFramed(value);
    if (!framed && !AvroInput.isAvro(value)) {
      JsonNode json = PlainJson.parse(value);
      var read = PlainJson.read(json, new dev.weir.avro.LinkStatus());
      return new Stamped<>(
          read.getEpoch(),
          new LinkStatus(
              read.getId(),
              read.getCapacity(),
              read.getLoad(),
              read.getPrice(),
              read.getLevel(),
              json.hasNonNull("waterLevel") ? json.path("waterLevel").asDouble() : null));
    }
    AvroInput in = framed ? AvroInput.framed(value) : new AvroInput(value, LINK);
    String id = in.text();
    Stamped<LinkStatus> read =
        new Stamped<>(
            in.whole(),
            new LinkStatus(
                id,
                in.number(),
                in.number(),
                in.number(),
                in.isPresent() ? Integer.valueOf(in.index(LinkStatus.SHARING + 1)) : null,
                in.has(2) && in.isPresent() ? in.number() : null));
    return in.end(read);
  }

  /** Decodes the end of an epoch. */
  public static Epoch epoch(byte[] value) {
    if (Framing.isFramed(value)) {
      return framedEpoch(AvroInput.framed(value));
    }
    try {
      return AvroInput.isAvro(value)
          ? Epoch.getDecoder().decode(value)
          : PlainJson.read(PlainJson.parse(value), new Epoch());
    } catch (IOException | AvroRuntimeException e) {
      throw new InvalidInputException("not an epoch record: " + e.getMessage());
    }
  }

  /** No fingerprint vouches for these bytes, so no length in them is trusted. */
  private static Epoch framedEpoch(AvroInput in) {
    Epoch epoch = new Epoch();
    for (Schema.Field field : Epoch.getClassSchema().getFields()) {
      epoch.put(
          field.pos(),
          switch (field.schema().getType()) {
            case LONG -> in.whole();
            case DOUBLE -> in.number();
            case UNION -> in.optionalText();
            case ARRAY -> in.array("offsets has more than %d numbers", 1 << 20, in::whole);
            default -> in.text();
          });
    }
    return in.end(epoch);
  }
}
