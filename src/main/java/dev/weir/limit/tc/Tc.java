package dev.weir.limit.tc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs iproute2's {@code tc} for one device, with no shell, and reads what it prints. */
final class Tc {
  private static final Pattern QDISC =
      Pattern.compile("(?m)^qdisc (\\S+) (\\S+) (?:root|parent (\\S+))");
  private static final Pattern CLASS =
      Pattern.compile(
          "(?s)class htb (\\S+) .*? rate (\\S+) .*?Sent (\\d+) bytes.*?backlog \\S+ (\\d+)p");
  private static final Pattern PRIORITY = Pattern.compile(" pref (\\d+) ");

  private final String device;

  /** A queueing discipline for outgoing traffic. The kernel's own have the handle {@code 0:}. */
  record Qdisc(String kind, String handle, boolean isRoot) {}

  /** A class, with its rate in bytes a second, the bytes it has sent, and whether more wait. */
  record HtbClass(double rate, long sent, boolean hasBacklog) {}

  Tc(String device) {
    this.device = device;
  }

  List<Qdisc> qdiscs() throws IOException {
    return QDISC
        .matcher(run("", "qdisc", "show", "dev", device))
        .results()
        .filter(found -> !"ffff:fff1".equals(found.group(3)))
        .map(found -> new Qdisc(found.group(1), found.group(2), found.group(3) == null))
        .toList();
  }

  Map<String, HtbClass> classes() throws IOException {
    return CLASS
        .matcher(run("", "-s", "class", "show", "dev", device))
        .results()
        .collect(Collectors.toMap(found -> found.group(1), Tc::htbClass));
  }

  private static HtbClass htbClass(MatchResult found) {
    Rate rate = Rate.parse("rate", found.group(2), Notation.PLAIN);
    RateUnit unit = Objects.requireNonNullElse(rate.unit(), RateUnit.BIT);
    return new HtbClass(
        unit.convert(rate.value(), RateUnit.BYTE),
        Long.parseLong(found.group(3)),
        !found.group(4).equals("0"));
  }

  Set<Integer> filterPriorities() throws IOException {
    return PRIORITY
        .matcher(run("", "filter", "show", "dev", device, "parent", HtbLayout.HANDLE))
        .results()
        .map(found -> Integer.valueOf(found.group(1)))
        .collect(Collectors.toSet());
  }

  /** Runs the commands in one process, up to the first that fails. */
  void batch(List<String> commands) throws IOException {
    run(String.join("\n", commands) + "\n", "-batch", "-");
  }

  private String run(String input, String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("tc"), Stream.of(arguments)).toList());
    builder.environment().put("LC_ALL", "C");
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(
          "tc is not on the PATH; install iproute2, which puts it in /usr/sbin", e);
    }
    // Either pipe may fill up while the other is served.
    CompletableFuture<Boolean> fed = CompletableFuture.supplyAsync(() -> feed(process, input));
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() == 0 && fed.join()) {
      return output;
    }
    if (output.contains("Cannot find device")) {
      throw new InvalidInputException("there is no device " + Text.quote(device));
    }
    throw new IOException(
        output.contains("Operation not permitted")
            ? "shaping " + device + " needs root or CAP_NET_ADMIN; --dry-run needs neither"
            : "tc failed on " + device + ": " + Text.brief(output.strip().replace('\n', ' ')));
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
