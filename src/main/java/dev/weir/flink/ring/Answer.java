package dev.weir.flink.ring;

import dev.weir.hierarchy.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.flink.util.InstantiationUtil;
import org.apache.flink.util.SerializedThrowable;

/**
 * The outcome, or the exception that a piece threw, on its way to the caller. It travels in parts,
 * since Flink limits the size of a record that a client collects.
 */
final class Answer {
  private static final int PART_BYTES = 64 << 10;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<Boolean> whole = new CompletableFuture<>();

  record Part(byte[] bytes, boolean last) {}

  static byte[] of(Outcome outcome) throws IOException {
    return InstantiationUtil.serializeObject(outcome);
  }

  static byte[] of(RuntimeException failure) throws IOException {
    return InstantiationUtil.serializeObject(new SerializedThrowable(failure));
  }

  static void split(byte[] answer, Consumer<Part> parts) {
    for (int from = 0; from < answer.length; from += PART_BYTES) {
      int to = Math.min(from + PART_BYTES, answer.length);
      parts.accept(new Part(Arrays.copyOfRange(answer, from, to), to == answer.length));
    }
  }

  /** Takes the next part, and tells whether it was the last. */
  boolean add(Part part) {
    bytes.writeBytes(part.bytes());
    return part.last() && whole.complete(true);
  }

  CompletableFuture<Boolean> whole() {
    return whole;
  }

  /** Returns the outcome, or throws what the local solver would have thrown. */
  Outcome outcome() throws IOException {
    if (!whole.isDone()) {
      throw new IOException("the Flink job ended with no result");
    }
    Object answer;
    try {
      answer =
          InstantiationUtil.deserializeObject(bytes.toByteArray(), Answer.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IOException("the Flink job's result cannot be read", e);
    }
    if (answer instanceof SerializedThrowable sent) {
      Throwable thrown = sent.deserializeError(Thread.currentThread().getContextClassLoader());
      throw thrown instanceof RuntimeException same
          ? same
          : new IllegalStateException("a piece failed: " + thrown, thrown);
    }
    return (Outcome) answer;
  }
}
