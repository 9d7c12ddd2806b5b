package dev.weir.format.bulk;

import static dev.weir.format.bulk.SourceScanner.BLOCK_BYTES;

import dev.weir.model.Source;
import dev.weir.model.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a large network file, read in blocks on all cores. This is a short cut for files
 * as programs write them: in ASCII, with plain numbers and given routes. It judges nothing. At
 * anything else it gives up, and the general reader accepts the file or says what is wrong.
 *
 * <p>A block guesses that its first source begins at its first opening brace. The guess stands if
 * the block before stops at just that place.
 */
public final class PlainSources {
  private static final int LEAST_BYTES = 1 << 19;

  /** The most bytes before the sources, and after them. */
  private static final int MOST_OTHER_BYTES = 1 << 27;

  private static final byte[] KEY = "\"sources\"".getBytes(StandardCharsets.US_ASCII);

  private final FileChannel file;
  private final PackedRoutes routes = new PackedRoutes();
  private final SourceRows sources = new SourceRows(0, 0, 0);
  private final Queue<SourceScanner> idle = new ConcurrentLinkedQueue<>();
  private long next;
  private boolean closed;

  /**
   * A file, taken apart.
   *
   * @param rest the file with an empty list of sources
   */
  public record Parts(List<Source> sources, InputStream rest) {
    /** Tells whether the file gives a demand to the source at this place. */
    public boolean statesDemand(int source) {
      return ((SourceColumns) sources).statesDemand(source);
    }
  }

  private PlainSources(FileChannel file) {
    this.file = file;
  }

  /** Returns null if the file is small, or is not of the plain kind. */
  public static @Nullable Parts read(Path path) throws IOException {
    long size = Files.isRegularFile(path) && Files.isReadable(path) ? Files.size(path) : 0;
    if (size < LEAST_BYTES || size > Limits.STREAMED_BYTES) {
      return null;
    }
    try (FileChannel file = FileChannel.open(path)) {
      return new PlainSources(file).takeApart(size);
    } catch (NotPlain e) {
      return null;
    }
  }

  private @Nullable Parts takeApart(long size) throws IOException {
    byte[] head = head(size);
    if (head == null) {
      return null;
    }
    long first = head.length;
    next = first;
    Pipeline.run(
        (int) ((size - first - 1) / BLOCK_BYTES + 1),
        number -> scan(first + (long) number * BLOCK_BYTES),
        this::join);
    if (!closed || size - next > MOST_OTHER_BYTES) {
      return null;
    }
    byte[] tail = new byte[(int) (size - next)];
    fill(tail, tail.length, next);
    routes.seal();
    return new Parts(
        new SourceColumns(sources, routes),
        new SequenceInputStream(new ByteArrayInputStream(head), new ByteArrayInputStream(tail)));
  }

  /** Returns the bytes before the first source. */
  private byte @Nullable [] head(long size) throws IOException {
    for (int length = BLOCK_BYTES; length <= MOST_OTHER_BYTES; length *= 8) {
      byte[] bytes = new byte[(int) Math.min(length, size) + 1];
      fill(bytes, bytes.length - 1, 0);
      if (bytes[SourceScanner.pastSpace(bytes, 0)] != '{') {
        return null;
      }
      int first = firstSource(bytes);
      if (first >= 0 || length >= size) {
        return first < 0 ? null : Arrays.copyOf(bytes, first);
      }
    }
    return null;
  }

  /** Finds the list of sources among the file's top-level fields. */
  private static int firstSource(byte[] bytes) {
    int depth = 0;
    for (int at = 0; at < bytes.length - KEY.length; at++) {
      byte b = bytes[at];
      if (b == '"' && depth == 1 && Arrays.equals(bytes, at, at + KEY.length, KEY, 0, KEY.length)) {
        int colon = SourceScanner.pastSpace(bytes, at + KEY.length);
        int list = bytes[colon] == ':' ? SourceScanner.pastSpace(bytes, colon + 1) : colon;
        int first = bytes[list] == '[' ? SourceScanner.pastSpace(bytes, list + 1) : list;
        return colon < list && list < first && bytes[first] == '{' ? first : -1;
      } else if (b == '"') {
        at = endOfString(bytes, at + 1);
      } else if (b == '{' || b == '[') {
        depth++;
      } else if (b == '}' || b == ']') {
        depth--;
      }
    }
    return -1;
  }

  private static int endOfString(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && bytes[at] != '"') {
      at += bytes[at] == '\\' ? 2 : 1;
    }
    return at;
  }

  private SourceScanner scan(long start) throws IOException {
    SourceScanner block = idle.poll();
    block = block == null ? new SourceScanner() : block;
    block.start = start;
    block.bytes[fill(block.bytes, block.bytes.length - 1, start)] = 0;
    block.scan();
    return block;
  }

  private boolean join(SourceScanner block) {
    NotPlain.unless(
        block.ending != SourceScanner.Ending.GAVE_UP && block.start + block.first == next);
    sources.append(block.numbered(routes));
    next = block.start + block.at;
    closed = block.ending == SourceScanner.Ending.LIST_CLOSED;
    idle.add(block);
    return !closed;
  }

  private int fill(byte[] bytes, int length, long start) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
    int count = 0;
    while (buffer.hasRemaining() && count >= 0) {
      count = file.read(buffer, start + buffer.position());
    }
    return buffer.position();
  }
}
