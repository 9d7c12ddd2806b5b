package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Weir's own Avro code against the classes that Avro generates from the schemas. */
class AvroCompatibilityTest {
  private static final Source SOURCE =
      new Source("a/b ü", List.of("x", "Zürich>東京"), 8, 2, 3, 0.5, 9, 15);

  static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  @Test
  void topologyRecordsAreTheSameBytes() throws IOException {
    assertSame(
        EntryType.SOURCE,
        SOURCE,
        new dev.weir.avro.Source(null, SOURCE.route(), 8.0, 2.0, 3.0, 0.5, 9.0, 15).toByteBuffer());
    assertSame(
        EntryType.SOURCE,
        Source.of(SOURCE.id(), "x"),
        dev.weir.avro.Source.newBuilder().setRoute(List.of("x")).build().toByteBuffer());
    assertSame(
        EntryType.LINK,
        new Link(SOURCE.id(), 1e13, "here", null),
        new dev.weir.avro.Link(null, 1e13, "here", null).toByteBuffer());
    assertSame(
        EntryType.NODE,
        new Node(SOURCE.id(), -1, 2),
        new dev.weir.avro.Node(null, -1.0, 2.0).toByteBuffer());
    assertSame(
        EntryType.SETTINGS,
        new Settings(Shortfall.ABSOLUTE, 2, "Gbit/s"),
        new dev.weir.avro.Settings("absolute", 2.0, "Gbit/s").toByteBuffer());
  }

  private static <T> void assertSame(EntryType<T> type, T entry, ByteBuffer generated) {
    byte[] expected = bytes(generated);
    assertThat(type.encode(entry)).isEqualTo(expected);
    assertThat(type.decode(SOURCE.id(), expected)).isEqualTo(entry);
  }

  @Test
  void readsArraysWrittenInSizedBlocks() throws IOException {
    var record = new dev.weir.avro.Source(SOURCE.id(), SOURCE.route(), 8.0, 2.0, 3.0, 0.5, 9.0, 15);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes(record.toByteBuffer()), 0, AvroInput.HEADER_LENGTH);
    BinaryEncoder blocks = EncoderFactory.get().blockingBinaryEncoder(out, null);
    new SpecificDatumWriter<>(dev.weir.avro.Source.class).write(record, blocks);
    blocks.flush();

    assertThat(EntryType.SOURCE.decode(SOURCE.id(), out.toByteArray())).isEqualTo(SOURCE);
  }

  @ParameterizedTest
  @EnumSource(SourceState.class)
  void allocationsAreTheSameBytes(SourceState state) throws IOException {
    var symbol = dev.weir.avro.SourceState.valueOf(state.name());
    byte[] expected =
        bytes(new dev.weir.avro.Allocation("ü", 1L << 40, 7.5, 1.5, symbol, "a").toByteBuffer());

    assertThat(Encoding.AVRO.write(1L << 40, new Allocation("ü", 7.5, 1.5, state, "a")))
        .isEqualTo(expected);
  }

  @Test
  void linkStatusesAreTheSameBytes() throws IOException {
    assertThat(Encoding.AVRO.write(3, new LinkStatus("a", 10, 9, 0.5, 16)))
        .isEqualTo(bytes(new dev.weir.avro.LinkStatus("a", 3L, 10.0, 9.0, 0.5, 16).toByteBuffer()));
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void outputsReadBackInBothEncodings(Encoding encoding) throws IOException {
    Allocation source = new Allocation("\"ü\"", 1e-6, 0, SourceState.MET, null);
    LinkStatus link = new LinkStatus("a", 10, 9, 0, null);
    Epoch epoch =
        new Epoch(
            4L,
            "optimal",
            "newton",
            18L,
            1e-11,
            5L,
            1.5,
            2.5,
            6L,
            7L,
            8L,
            9.0,
            10.0,
            11.0,
            12L,
            13L,
            14L,
            null,
            List.of(15L, 1L << 40),
            16L,
            17L,
            "00ff");

    assertThat(Encoding.allocation(encoding.write(4, source))).isEqualTo(new Stamped<>(4, source));
    assertThat(Encoding.link(encoding.write(4, link))).isEqualTo(new Stamped<>(4, link));
    assertThat(Encoding.epoch(encoding.write(epoch))).isEqualTo(epoch);
  }

  @Test
  void jsonOutputIsPlain() {
    byte[] json = Encoding.JSON.write(4, new Allocation("v", 7.5, 1.5, SourceState.SHORT, "a"));

    assertThat(new String(json, UTF_8))
        .isEqualTo(
            """
            {"id":"v","epoch":4,"rate":7.5,"shortfall":1.5,"state":"SHORT","bottleneck":"a"}""");
  }

  /** The first output of SplitMix64 from the state 0 is its finalizer at the golden-ratio step. */
  @Test
  void theChecksumIsSplitMix64OfTheKeysCrcAndTheEpoch() {
    long crcOfDigits = 0xCBF43926L;
    long gamma = 0x9E3779B97F4A7C15L;
    long expected = new SplittableRandom(crcOfDigits + (7L << 32) - gamma).nextLong();

    assertThat(Checksum.term("123456789".getBytes(UTF_8), 7)).isEqualTo(expected);
  }
}
