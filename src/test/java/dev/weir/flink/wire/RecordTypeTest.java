package dev.weir.flink.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Method;
import java.io.IOException;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTypeTest {
  private sealed interface Shape {}

  private record Dot() implements Shape {}

  private record Everything(
      int count,
      long time,
      double value,
      boolean flag,
      @Nullable String text,
      Method method,
      byte[] bytes,
      int[] ints,
      double[][] rows,
      boolean[] flags,
      String @Nullable [] names,
      Dot nested)
      implements Shape {}

  private record Unsendable(Set<String> set) {}

  private static <T> TypeSerializer<T> serializer(Class<T> type) {
    return new RecordType<>(type).createSerializer(new SerializerConfigImpl());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 4097, 20_000})
  void readsBackWhatItWrote(int length) throws IOException {
    SplittableRandom random = new SplittableRandom(length);
    Shape shape =
        new Everything(
            -1,
            Long.MIN_VALUE,
            1e-300,
            true,
            length == 0 ? null : "ü😀".repeat(length),
            Method.INCREMENTAL,
            new byte[length],
            random.ints(length).toArray(),
            new double[][] {random.doubles(length).toArray(), {}},
            new boolean[] {true, false},
            length == 0 ? null : new String[] {"a"},
            new Dot());
    DataOutputSerializer out = new DataOutputSerializer(16);
    serializer(Shape.class).serialize(shape, out);
    serializer(Shape.class).serialize(new Dot(), out);
    DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());

    assertThat(serializer(Shape.class).deserialize(in)).usingRecursiveComparison().isEqualTo(shape);
    assertThat(serializer(Shape.class).deserialize(in)).isEqualTo(new Dot());
    assertThat(in.available()).isZero();
  }

  @Test
  void itsSnapshotRestoresIt() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(16);
    TypeSerializerSnapshot.writeVersionedSnapshot(
        out, serializer(Shape.class).snapshotConfiguration());

    TypeSerializerSnapshot<Shape> read =
        TypeSerializerSnapshot.readVersionedSnapshot(
            new DataInputDeserializer(out.getCopyOfBuffer()), getClass().getClassLoader());

    assertThat(read.restoreSerializer()).isEqualTo(serializer(Shape.class));
  }

  @Test
  void namesATypeThatItCannotSend() {
    assertThatThrownBy(
            () ->
                serializer(Unsendable.class)
                    .serialize(new Unsendable(Set.of()), new DataOutputSerializer(1)))
        .hasMessageContaining("java.util.Set");
  }
}
