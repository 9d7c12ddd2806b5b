package dev.weir.flink.cut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.flink.message.Message;
import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.codec.BatchMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The planner against a search of all cuts, on small random logs with batches that overlap. */
class CutPlannerTest {
  private static final int PARTITIONS = 3;
  private static final int SINGLE = -1;

  /** For each partition, the batch of each record. */
  private static List<List<Integer>> randomLog(SplittableRandom random) {
    List<List<Integer>> log = new ArrayList<>();
    for (int partition = 0; partition < PARTITIONS; partition++) {
      List<Integer> records = new ArrayList<>();
      for (int offset = 0; offset < 7; offset++) {
        records.add(random.nextInt(3) == 0 ? SINGLE : (offset + random.nextInt(2)) / 2);
      }
      log.add(records);
    }
    return log;
  }

  private static boolean tears(List<List<Integer>> log, long[] cut) {
    Set<Integer> before = new HashSet<>();
    Set<Integer> after = new HashSet<>();
    for (int partition = 0; partition < PARTITIONS; partition++) {
      for (int offset = 0; offset < log.get(partition).size(); offset++) {
        (offset < cut[partition] ? before : after).add(log.get(partition).get(offset));
      }
    }
    before.retainAll(after);
    before.remove(SINGLE);
    return !before.isEmpty();
  }

  /** Of two cuts that tear nothing, the later of each partition tears nothing either. */
  private static long[] latestWhole(List<List<Integer>> log, long[] read) {
    long[] best = new long[PARTITIONS];
    for (int code = 0; code < 512; code++) {
      long[] cut = {code & 7, code >> 3 & 7, code >> 6};
      if (Offsets.reach(read, cut) && !tears(log, cut)) {
        Arrays.setAll(best, at -> Math.max(best[at], cut[at]));
      }
    }
    return best;
  }

  private static void read(CutPlanner planner, List<List<Integer>> log, int partition, int offset) {
    List<Integer> records = log.get(partition);
    Integer batch = records.get(offset);
    boolean first = records.indexOf(batch) == offset;
    boolean last = records.lastIndexOf(batch) == offset;
    if (batch != SINGLE && (first || last)) {
      int touched = (int) log.stream().filter(other -> other.contains(batch)).count();
      planner.receive(
          new Message.BatchEdge(new BatchMark(batch, touched, first, last), partition, offset), 0);
    }
    planner.receive(new Message.Stable(partition, offset + 1));
  }

  @Test
  void findsTheLatestCutThatTearsNoBatchAlsoAfterARestore() {
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<List<Integer>> log = randomLog(random);
      CutPlanner planner = new CutPlanner(List.of(), CompletableFuture::new);
      long[] read = new long[PARTITIONS];
      long[] floor = new long[PARTITIONS];
      while (Arrays.stream(read).sum() < 7 * PARTITIONS) {
        int partition = random.nextInt(PARTITIONS);
        if (read[partition] < 7) {
          read(planner, log, partition, (int) read[partition]++);
        }
        if (random.nextInt(20) == 0) {
          floor = read.clone();
          planner = new CutPlanner(planner.save(), CompletableFuture::new);
          planner.receive(new TopologyInput.Backlog(floor, floor, 0, 0));
        }
        long[] best = latestWhole(log, read);
        long[] found = planner.latest().map(cut -> Arrays.copyOf(cut, PARTITIONS)).orElse(null);

        assertThat(found).as("seed %d", seed).isEqualTo(Offsets.reach(best, floor) ? best : null);
        if (found != null && random.nextBoolean()) {
          assertThat(planner.ended(found, found)).isTrue();
        }
      }
    }
  }

  @Test
  void aCutThatATaskWentPastDoesNotCountAndNoEarlierOneFollows() {
    CutPlanner planner = new CutPlanner(List.of(), CompletableFuture::new);
    planner.receive(new Message.Stable(0, 5));

    assertThat(planner.ended(new long[] {5}, new long[] {7})).isFalse();
    assertThat(planner.latest()).isEmpty();
  }
}
