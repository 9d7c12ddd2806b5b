package dev.weir.limit.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeafQueueTest {
  @ParameterizedTest
  @CsvSource({
    "sys/module/sch_fq_codel/refcnt, 1, FQ_CODEL",
    "proc/sys/net/core/default_qdisc, fq_codel, FQ_CODEL",
    "proc/sys/net/core/default_qdisc, pfifo_fast, FIFO",
    "lib/modules/VERSION/modules.dep, kernel/net/sched/sch_fq_codel.ko.zst:, FQ_CODEL",
    "lib/modules/VERSION/modules.builtin, kernel/net/sched/sch_fq.ko, FIFO",
    "lib/modules/another/modules.builtin, kernel/net/sched/sch_fq_codel.ko, FIFO"
  })
  void aDryRunTellsFromFilesWhetherTheKernelHasFqCodel(
      String name, String content, LeafQueue expected, @TempDir Path root) throws IOException {
    Path file = root.resolve(name.replace("VERSION", System.getProperty("os.version")));
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
    assertThat(LeafQueue.likelyBest(root)).isEqualTo(expected);
  }
}
