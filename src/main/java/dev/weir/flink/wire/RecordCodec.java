package dev.weir.flink.wire;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Writes a record as its components, in order. */
final class RecordCodec implements Codec {
  private final Constructor<?> constructor;
  private final Method[] accessors;
  private final Codec[] codecs;

  RecordCodec(Class<?> type, Codecs all) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    accessors = new Method[components.length];
    codecs = new Codec[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      accessors[i] = components[i].getAccessor();
      accessors[i].setAccessible(true);
      codecs[i] = all.of(components[i].getGenericType());
    }
    try {
      constructor = type.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type + " has no canonical constructor", e);
    }
    constructor.setAccessible(true);
  }

  @Override
  public void write(Object value, DataOutputView out) throws IOException {
    try {
      for (int i = 0; i < codecs.length; i++) {
        codecs[i].writeNullable(accessors[i].invoke(value), out);
      }
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot write a " + constructor.getName(), e);
    }
  }

  @Override
  public Object read(DataInputView in) throws IOException {
    @Nullable Object[] values = new Object[codecs.length];
    for (int i = 0; i < codecs.length; i++) {
      values[i] = codecs[i].readNullable(in);
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot read a " + constructor.getName(), e);
    }
  }
}
