package dev.weir.topics.codec;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.LinkStatus;
import dev.weir.model.SourceState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.AvroRuntimeException;

/** How the job writes its outputs. Readers tell the two apart by the first bytes. */
public enum Encoding {
  AVRO,
  JSON;

  private static final AvroHeader ALLOCATION =
      AvroHeader.of(dev.weir.avro.Allocation.getClassSchema());
  private static final AvroHeader LINK = AvroHeader.of(dev.weir.avro.LinkStatus.getClassSchema());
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
              source.bottleneck()));
    }
    AvroOutput out = new AvroOutput(ALLOCATION).text(source.id()).whole(epoch);
    out.number(source.rate()).number(source.shortfall()).whole(STATES.indexOf(source.state()));
    return out.optionalText(source.bottleneck()).end();
  }

  /** Encodes the status of a link. */
  public byte[] write(long epoch, LinkStatus link) {
    Integer level = link.level();
    if (this == JSON) {
      return PlainJson.write(
          new dev.weir.avro.LinkStatus(
              link.id(), epoch, link.capacity(), link.load(), link.price(), level));
    }
    AvroOutput out = new AvroOutput(LINK).text(link.id()).whole(epoch);
    out.number(link.capacity()).number(link.load()).number(link.price());
    return (level == null ? out.present(false) : out.present(true).whole(level)).end();
  }

  /** Encodes the end of an epoch. */
  public byte[] write(Epoch epoch) throws IOException {
    if (this == JSON) {
      return PlainJson.write(epoch);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Epoch.getEncoder().encode(epoch, bytes);
    return bytes.toByteArray();
  }

  /** Decodes an allocation. */
  public static Stamped<Allocation> allocation(byte[] value) {
    if (!AvroInput.isAvro(value)) {
      var read = PlainJson.read(value, new dev.weir.avro.Allocation());
      SourceState state = SourceState.valueOf(read.getState().name());
      return new Stamped<>(
          read.getEpoch(),
          new Allocation(
              read.getId(), read.getRate(), read.getShortfall(), state, read.getBottleneck()));
    }
    AvroInput in = new AvroInput(value, ALLOCATION);
    String id = in.text();
    return new Stamped<>(
        in.whole(),
        new Allocation(
            id, in.number(), in.number(), STATES.get(in.index(STATES.size())), in.optionalText()));
  }

  /** Decodes the status of a link. */
  public static Stamped<LinkStatus> link(byte[] value) {
    if (!AvroInput.isAvro(value)) {
      var read = PlainJson.read(value, new dev.weir.avro.LinkStatus());
      return new Stamped<>(
          read.getEpoch(),
          new LinkStatus(
              read.getId(), read.getCapacity(), read.getLoad(), read.getPrice(), read.getLevel()));
    }
    AvroInput in = new AvroInput(value, LINK);
    String id = in.text();
    return new Stamped<>(
        in.whole(),
        new LinkStatus(
            id,
            in.number(),
            in.number(),
            in.number(),
            in.isPresent() ? Integer.valueOf(in.index(LinkStatus.SHARING + 1)) : null));
  }

  /** Decodes the end of an epoch. */
  public static Epoch epoch(byte[] value) {
    try {
      return AvroInput.isAvro(value)
          ? Epoch.getDecoder().decode(value)
          : PlainJson.read(value, new Epoch());
    } catch (IOException | AvroRuntimeException e) {
      throw new InvalidInputException("not an epoch record: " + e.getMessage());
    }
  }
}
