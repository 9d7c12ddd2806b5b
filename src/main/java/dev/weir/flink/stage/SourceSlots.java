package dev.weir.flink.stage;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A task's sources in the solver's packed arrays, and which id has which slot there. */
final class SourceSlots {
  private static final int NO_SLOT = -1;

  final ChangingSources side = new ChangingSources();

  /** The source in each slot, or null. A list would cast each, and so fetch it from memory. */
  @Nullable String[] ids = {};

  private final Object2IntOpenHashMap<String> slots = new Object2IntOpenHashMap<>();
  private int size;
  private int firstNew;

  SourceSlots() {
    slots.defaultReturnValue(NO_SLOT);
  }

  /** Makes room for so many more sources at once. */
  void expect(int more) {
    slots.ensureCapacity(slots.size() + more);
  }

  void put(String id, byte[] avro) {
    Source source = EntryType.SOURCE.decode(id, avro);
    int slot = slots.getInt(id);
    if (slot != NO_SLOT) {
      side.replace(slot, source);
      return;
    }
    slot = side.add(source);
    slots.put(id, slot);
    size = Math.max(size, slot + 1);
    if (size > ids.length) {
      ids = Arrays.copyOf(ids, size + size / 2);
    }
    ids[slot] = id;
  }

  void remove(String id) {
    int slot = slots.removeInt(id);
    if (slot != NO_SLOT) {
      side.remove(slot);
      ids[slot] = null;
    }
  }

  /** Gives the sources that were added since the last call the slots that they keep. */
  void settle() {
    int[] from = side.sortFrom(firstNew);
    @Nullable String[] before = from.length == 0 ? ids : ids.clone();
    for (int i = 0; i < from.length; i++) {
      ids[firstNew + i] = before[from[i]];
      slots.put(before[from[i]], firstNew + i);
    }
    firstNew = size;
  }
}
