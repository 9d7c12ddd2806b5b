package dev.weir.flink.stage;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task's sources in the solver's packed arrays, and which id has which slot there. */
final class SourceSlots {
  private static final int NO_SLOT = -1;

  final ChangingSources side = new ChangingSources();

  /** The source in each slot, or null. */
  final List<@Nullable String> ids = new ArrayList<>();

  private final Object2IntOpenHashMap<String> slots = new Object2IntOpenHashMap<>();
  private int firstNew;

  SourceSlots() {
    slots.defaultReturnValue(NO_SLOT);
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
    if (slot == ids.size()) {
      ids.add(id);
    } else {
      ids.set(slot, id);
    }
  }

  void remove(String id) {
    int slot = slots.removeInt(id);
    if (slot != NO_SLOT) {
      side.remove(slot);
      ids.set(slot, null);
    }
  }

  /** Gives the sources that were added since the last call the slots that they keep. */
  void settle() {
    String[] moved =
        Arrays.stream(side.sortFrom(firstNew)).mapToObj(ids::get).toArray(String[]::new);
    for (int i = 0; i < moved.length; i++) {
      ids.set(firstNew + i, moved[i]);
      slots.put(moved[i], firstNew + i);
    }
    firstNew = ids.size();
  }
}
