package dev.weir.topics.write;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Updates to write, in which a network's record takes the room of its number until it is read. It
 * is for one thread, which adds all and then reads in order, while another encodes the next page.
 */
final class PlannedUpdates extends AbstractList<Update> implements RandomAccess {
  private static final int PAGE = 4096;

  private final NetworkRecords records;
  private final List<Update> others = new ArrayList<>();

  /** The number of a record, or for another update the complement of its place among those. */
  private final IntArrayList plan = new IntArrayList();

  private int page = -1;
  private List<Update> current = List.of();
  private @Nullable ForkJoinTask<List<Update>> next;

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
    int wanted = Objects.checkIndex(index, size()) / PAGE;
    if (wanted != page) {
      current = next != null && wanted == page + 1 ? next.join() : page(wanted);
      page = wanted;
      next =
          (wanted + 1L) * PAGE < size() ? ForkJoinTask.adapt(() -> page(wanted + 1)).fork() : null;
    }
    return current.get(index % PAGE);
  }

  private List<Update> page(int number) {
    return IntStream.range(number * PAGE, Math.min((number + 1) * PAGE, size()))
        .mapToObj(this::update)
        .toList();
  }

  private Update update(int index) {
    int planned = plan.getInt(index);
    return planned < 0 ? others.get(~planned) : records.update(planned);
  }

  @Override
  public int size() {
    return plan.size();
  }
}
