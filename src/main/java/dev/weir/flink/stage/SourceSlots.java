package dev.weir.flink.stage;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import it.unimi.dsi.fastutil.objects.Object2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A task's sources in the solver's packed arrays, and which id has which slot there. */
final class SourceSlots {
  private static final int NO_SLOT = -1;

  final ChangingSources side = new ChangingSources();

  /** The source in each slot, or null. A list would cast each, and so fetch it from memory. */
  @Nullable String[] ids = {};

  /** The group of each source that has one. */
  final Map<String, String> groups = new HashMap<>();

  private final Object2IntOpenHashMap<String> slots = new Object2IntOpenHashMap<>();
  private final Object2DoubleOpenHashMap<String> demands = new Object2DoubleOpenHashMap<>();
  private final Function<String, byte @Nullable []> records;
  private int size;
  private int firstNew;

  /** The function gives a source's own record, for when its demand changes. */
  SourceSlots(Function<String, byte @Nullable []> records) {
    this.records = records;
    slots.defaultReturnValue(NO_SLOT);
  }

  /** Makes room for so many more sources at once. */
  void expect(int more) {
    slots.ensureCapacity(slots.size() + more);
  }

  void put(String id, byte[] avro) {
    Source source = EntryType.SOURCE.decode(id, avro);
    if (!demands.isEmpty() && demands.containsKey(id)) {
      source = source.withDemand(demands.getDouble(id));
    }
    if (source.group() != null) {
      groups.put(id, source.group());
    } else {
      groups.remove(id);
    }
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

  void putDemand(String id, byte[] avro) {
    demands.put(id, EntryType.DEMAND.decode(id, avro).demand());
    refresh(id);
  }

  void removeDemand(String id) {
    demands.removeDouble(id);
    refresh(id);
  }

  /** The source keeps its slot and the routes that were found for it. */
  private void refresh(String id) {
    byte[] avro = slots.containsKey(id) ? records.apply(id) : null;
    if (avro != null) {
      put(id, avro);
    }
  }

  void remove(String id) {
    groups.remove(id);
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
