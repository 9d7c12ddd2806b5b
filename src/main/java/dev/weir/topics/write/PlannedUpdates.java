package dev.weir.topics.write;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** Updates to write, in which a network's record takes the room of its number until it is read. */
final class PlannedUpdates extends AbstractList<Update> implements RandomAccess {
  private final NetworkRecords records;
  private final List<Update> others = new ArrayList<>();

  /** The number of a record, or for another update the complement of its place among those. */
  private final IntArrayList plan = new IntArrayList();

  PlannedUpdates(NetworkRecords records) {
    this.records = records;
  }

  void addRecord(int record) {
    plan.add(record);
  }

  @Override
  public boolean add(Update update) {
    plan.add(~others.size());
    return others.add(update);
  }

  @Override
  public Update get(int index) {
    int planned = plan.getInt(index);
    return planned < 0 ? others.get(~planned) : records.update(planned);
  }

  @Override
  public int size() {
    return plan.size();
  }
}
