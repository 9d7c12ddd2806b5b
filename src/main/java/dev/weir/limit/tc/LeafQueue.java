package dev.weir.limit.tc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The queue of a class. Its size follows the class's rate, so that the delay stays short. */
public enum LeafQueue {
  /** Gives each flow of a source its turn. */
  FQ_CODEL,

  /**
   * One queue for all flows. It is a {@code tbf} too fast ever to hold a packet back, because that
   * cuts up an offloaded packet of 64 kB, which a plain queue of a few packets would always drop.
   */
  FIFO;

  static final int USUAL_MTU = 1500;

  /** After a smaller fall than this, a full queue drains within a third of a second. */
  static final double FALL_THAT_EMPTIES = 4;

  private static final double SECONDS = 0.08;
  private static final int LEAST_PACKETS = 8;
  private static final long MOST_BYTES = 256 << 20;
  private static final int MOST_PACKETS = 10_240;

  /** An Ethernet header with two tags. */
  private static final int FRAMING = 22;

  /** An offloaded packet stays whole, which saves work, if it is at most this part of the queue. */
  private static final int PARTS = 8;

  /**
   * At this rate any packet takes 0 ns. At a lower one, a packet that waits while the burst shrinks
   * below its size would block the queue for good.
   */
  private static final String NO_DELAY = "10000Tbit";

  /** CoDel's defaults, in microseconds. On a slow class its target must outlast a packet. */
  private static final long TARGET = 5_000;

  private static final long INTERVAL = 100_000;

  /** Returns what follows the place in a {@code tc qdisc} command, for so many bytes a second. */
  String settings(double rate, int mtu) {
    long frame = (long) mtu + FRAMING;
    long bytes = Math.max(LEAST_PACKETS * frame, Math.min(MOST_BYTES, (long) (rate * SECONDS)));
    long target = Math.max(TARGET, (long) (1.5e6 * frame / rate));
    return switch (this) {
      case FQ_CODEL ->
          "fq_codel limit %s target %sus interval %sus"
              .formatted(Math.min(MOST_PACKETS, bytes / frame), target, INTERVAL + target - TARGET);
      case FIFO -> "tbf rate " + NO_DELAY + " burst " + bytes / PARTS + " limit " + bytes;
    };
  }

  /** Tells from the files under a root, with no rights and no trial, which kind a kernel has. */
  public static LeafQueue likelyBest(Path root) {
    Path modules = root.resolve("lib/modules").resolve(System.getProperty("os.version"));
    boolean hasIt =
        Files.exists(root.resolve("sys/module/sch_fq_codel"))
            || mentions(root.resolve("proc/sys/net/core/default_qdisc"), "fq_codel")
            || mentions(modules.resolve("modules.builtin"), "/sch_fq_codel.ko")
            || mentions(modules.resolve("modules.dep"), "/sch_fq_codel.ko")
            || mentions(root.resolve("proc/config.gz"), "CONFIG_NET_SCH_FQ_CODEL=");
    return hasIt ? FQ_CODEL : FIFO;
  }

  private static boolean mentions(Path file, String words) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(in.readAllBytes(), ISO_8859_1).contains(words);
    } catch (IOException e) {
      return false;
    }
  }
}
