package dev.weir.limit.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs {@code tc} or {@code ip}, with no shell.
 *
 * @param work what the program is run for, such as "shaping eth0", for messages
 */
public record Iproute2(String program, String work) {
  private static final Pattern NO_DEVICE = Pattern.compile("Cannot find device \"(.*)\"");

  /** Returns the name of an interface, or refuses one that could pass for more of a command. */
  public static String device(String field, String name) {
    if (!name.matches("[A-Za-z0-9_][A-Za-z0-9_.@+=-]{0,14}")) {
      throw new InvalidInputException(
          field + " must be the name of an interface, but is " + Text.quote(name));
    }
    return name;
  }

  /** Runs one command, and returns what it prints. */
  public String run(String... arguments) throws IOException {
    return start("", arguments);
  }

  /** Runs the commands in one process, up to the first that fails. */
  public void batch(List<String> commands) throws IOException {
    if (!commands.isEmpty()) {
      start(String.join("\n", commands) + "\n", "-batch", "-");
    }
  }

  private String start(String input, String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments)).toList());
    builder.environment().put("LC_ALL", "C");
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(
          program + " is not on the PATH; install iproute2, which puts it in /usr/sbin", e);
    }
    // Either pipe may fill up while the other is served.
    CompletableFuture<Boolean> fed = CompletableFuture.supplyAsync(() -> feed(process, input));
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() == 0 && fed.join()) {
      return output;
    }
    Matcher absent = NO_DEVICE.matcher(output);
    if (absent.find()) {
      throw new InvalidInputException("there is no device " + Text.quote(absent.group(1)));
    }
    if (output.contains("Operation not permitted")) {
      throw new IOException(work + " needs root or CAP_NET_ADMIN; --dry-run needs neither");
    }
    String cause = output.replaceAll("Command failed -:\\d+", "").strip().replace('\n', ' ');
    throw new IOException(program + " failed in " + work + ": " + Text.brief(cause));
  }

  private static boolean feed(Process process, String input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
      return true;
    } catch (IOException e) {
      return input.isEmpty();
    }
  }
}
