package dev.weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in a file. */
public final class Child implements AutoCloseable {
  /** How long anything may take on a slow, busy machine before a test gives up. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path log;

  public Child(ProcessBuilder command, Path log) throws IOException {
    this.log = log;
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts a command line for a JVM that is tuned to start quickly. */
  public static List<String> java(String classPath) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ArrayList<>(
        List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath));
  }

  public String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  public Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Waits for a line that starts with these words. */
  public Child awaitLine(String start) throws IOException {
    await()
        .atMost(PATIENCE)
        .until(
            () -> !process.isAlive() || output().lines().anyMatch(line -> line.startsWith(start)));
    assertThat(output().lines()).as(output()).anyMatch(line -> line.startsWith(start));
    return this;
  }

  /** Waits for the end, and returns the exit status. */
  public int exit() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Sends the signal of {@code kill}, and returns the exit status. */
  public int stop() {
    process.destroy();
    return exit();
  }

  /** Sends a signal, such as {@code STOP} or {@code CONT}. */
  public void signal(String name) throws IOException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    assertThat(kill.onExit().join().exitValue()).isZero();
  }

  /** Acts as {@code kill -9}. */
  public void kill() {
    process.destroyForcibly();
    exit();
  }

  @Override
  public void close() {
    kill();
  }
}
