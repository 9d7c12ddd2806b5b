package dev.weir.flink.wire;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Finds the codec of a type. A codec serves one thread. */
final class Codecs {
  private final ByteBuffer chunk = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);

  /** Takes lists too, which are read back immutable. */
  Codec of(Type type) {
    if (type instanceof ParameterizedType list
        && list.getRawType() == List.class
        && list.getActualTypeArguments()[0] instanceof Class<?> element) {
      Codec items = array(element);
      return codec(
          (value, out) -> items.write(((List<?>) value).toArray(), out),
          in -> List.of((Object[]) items.read(in)));
    }
    return of((Class<?>) (type instanceof ParameterizedType other ? other.getRawType() : type));
  }

  Codec of(Class<?> type) {
    if (type.isRecord()) {
      return new RecordCodec(type, this);
    }
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      List<Object> inOrder = List.of(constants);
      return codec((v, out) -> out.writeByte(inOrder.indexOf(v)), in -> constants[in.readByte()]);
    }
    if (type.isSealed()) {
      return choice(type.getPermittedSubclasses());
    }
    return type.isArray() ? array(type.getComponentType()) : scalar(type);
  }

  private static Codec scalar(Class<?> type) {
    if (type == int.class) {
      return codec((value, out) -> out.writeInt((Integer) value), DataInputView::readInt);
    } else if (type == long.class) {
      return codec((value, out) -> out.writeLong((Long) value), DataInputView::readLong);
    } else if (type == double.class) {
      return codec((value, out) -> out.writeDouble((Double) value), DataInputView::readDouble);
    } else if (type == boolean.class) {
      return codec((value, out) -> out.writeBoolean((Boolean) value), DataInputView::readBoolean);
    } else if (type == String.class) {
      return codec(
          (value, out) -> StringValue.writeString((String) value, out), StringValue::readString);
    }
    throw new IllegalArgumentException(type + " cannot be sent between tasks");
  }

  private Codec choice(Class<?>[] kinds) {
    Codec[] codecs = Arrays.stream(kinds).map(this::of).toArray(Codec[]::new);
    return codec(
        (value, out) -> {
          int kind = 0;
          while (!kinds[kind].isInstance(value)) {
            kind++;
          }
          out.writeByte(kind);
          codecs[kind].write(value, out);
        },
        in -> codecs[in.readByte()].read(in));
  }

  private Codec array(Class<?> element) {
    if (element == byte.class || element == int.class || element == double.class) {
      return new BulkCodec(element, chunk);
    }
    Codec each = of(element);
    return codec(
        (array, out) -> {
          out.writeInt(Array.getLength(array));
          for (int i = 0; i < Array.getLength(array); i++) {
            each.write(Array.get(array, i), out);
          }
        },
        in -> {
          Object array = Array.newInstance(element, in.readInt());
          for (int i = 0; i < Array.getLength(array); i++) {
            Array.set(array, i, each.read(in));
          }
          return array;
        });
  }

  private static Codec codec(Writing writing, Reading reading) {
    return new Codec() {
      @Override
      public void write(Object value, DataOutputView out) throws IOException {
        writing.write(value, out);
      }

      @Override
      public Object read(DataInputView in) throws IOException {
        return reading.read(in);
      }
    };
  }

  private interface Writing {
    void write(Object value, DataOutputView out) throws IOException;
  }

  private interface Reading {
    Object read(DataInputView in) throws IOException;
  }
}
