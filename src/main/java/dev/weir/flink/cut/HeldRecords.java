package dev.weir.flink.cut;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The records that a decode task has read, and keeps back until a cut says which of them go into
 * the next epoch. A record that is passed on early is in the next epoch whatever happens, so the
 * job then waits for the rest of its batch.
 */
public final class HeldRecords<T> {
  private final long mostBytes;
  private final Consumer<T> pass;
  private final Map<Integer, Partition<T>> partitions = new HashMap<>();
  private long bytes;

  private record Held<T>(long offset, int bytes, T record) {}

  private static final class Partition<T> {
    private final Deque<Held<T>> held = new ArrayDeque<>();

    /** Whether records were passed on early, so that no cut can come before the next boundary. */
    private boolean overrun;
  }

  /** Passes everything on whenever it holds more than so many bytes. */
  public HeldRecords(long mostBytes, Consumer<T> pass) {
    this.mostBytes = mostBytes;
    this.pass = pass;
  }

  public void add(int partition, long offset, int size, T record) {
    Partition<T> own = partitions.computeIfAbsent(partition, absent -> new Partition<>());
    if (own.overrun) {
      pass.accept(record);
      return;
    }
    own.held.add(new Held<>(offset, size, record));
    bytes += size;
    if (bytes > mostBytes) {
      passAll();
      own.overrun = true;
    }
  }

  /** Says that a cut may fall behind the last record of this partition. */
  public void boundary(int partition) {
    Partition<T> own = partitions.get(partition);
    if (own != null) {
      own.overrun = false;
    }
  }

  public void passBefore(long[] cut) {
    partitions.forEach((partition, own) -> passBefore(own, Offsets.at(cut, partition)));
  }

  public void passAll() {
    partitions.values().forEach(own -> passBefore(own, Long.MAX_VALUE));
  }

  private void passBefore(Partition<T> own, long offset) {
    while (!own.held.isEmpty() && own.held.getFirst().offset() < offset) {
      Held<T> first = own.held.removeFirst();
      bytes -= first.bytes();
      pass.accept(first.record());
    }
  }
}
