package dev.weir.web.view;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Some rows of a sorted table.
 *
 * @param total how many rows the whole table has
 * @param offset how many come before these
 */
public record TablePage<T>(int total, int offset, List<T> rows) {
  /** Finds one page without sorting the rest. An offset past the end gives the last page. */
  public static <T> TablePage<T> of(
      Collection<T> all, Predicate<T> filter, Comparator<T> order, int offset, int size) {
    long wanted = (long) offset + size;
    PriorityQueue<T> best = new PriorityQueue<>(order.reversed());
    int total = 0;
    for (T item : all) {
      if (filter.test(item)) {
        total++;
        if (best.size() < wanted) {
          best.add(item);
        } else if (order.compare(item, requireNonNull(best.peek())) < 0) {
          best.remove();
          best.add(item);
        }
      }
    }
    int first = offset < total ? offset : Math.max(0, total - 1) / size * size;
    return new TablePage<>(total, first, best.stream().sorted(order).skip(first).toList());
  }

  /** Returns a test for text that holds every word of a search, in any case. */
  public static Predicate<String> matching(String search) {
    return Arrays.stream(search.strip().split("\\s+", -1))
        .filter(word -> !word.isEmpty())
        .map(
            word ->
                Pattern.compile(
                    word, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE))
        .map(Pattern::asPredicate)
        .reduce(text -> true, Predicate::and);
  }

  public <R> TablePage<R> map(Function<T, R> change) {
    return new TablePage<>(total, offset, rows.stream().map(change).toList());
  }
}
