package dev.weir.limit.tc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A sender's and a receiver's network namespace, joined by two cables and to nothing else. */
final class Namespaces implements AutoCloseable {
  private final Path folder;
  private final String sender = "weir-send-" + ProcessHandle.current().pid();
  private final String receiver = "weir-receive-" + ProcessHandle.current().pid();
  private final List<String> made = new ArrayList<>();
  private final List<Child> children = new ArrayList<>();

  Namespaces(Path folder) {
    this.folder = folder;
  }

  /** Returns what keeps this machine from running the test, or nothing. */
  Optional<String> make() {
    try {
      for (String name : List.of(sender, receiver)) {
        Child add = start(List.of("ip", "netns", "add", name));
        if (add.exit() != 0) {
          return Optional.of("it needs root: " + add.output().strip());
        }
        made.add(name);
      }
      start(List.of("iperf3", "--version")).exit();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("it needs iproute2 and iperf3: " + e.getMessage());
    }
  }

  /** Lays cable n, from out{n} to the addresses 10.9.n.2 and fd09:n::2. */
  void connect(int cable) throws IOException {
    run(
        "ip -n %s link add name out%d type veth peer name in%2$d netns %s"
            .formatted(sender, cable, receiver));
    for (int host = 1; host <= 2; host++) {
      String ip = "ip -n " + (host == 1 ? sender : receiver);
      String device = (host == 1 ? "out" : "in") + cable;
      run("%s addr add 10.9.%d.%d/24 dev %s".formatted(ip, cable, host, device));
      run("%s addr add fd09:%d::%d/64 dev %s nodad".formatted(ip, cable, host, device));
      run(ip + " link set dev " + device + " up");
      run(ip + " link set dev lo up");
    }
  }

  private String run(String command) throws IOException {
    Child child = start(words(command));
    assertThat(child.exit()).as(child.output()).isZero();
    return child.output();
  }

  String tc(String arguments) throws IOException {
    return run("tc -n " + sender + " " + arguments);
  }

  Child inSender(List<String> command) throws IOException {
    return start(
        Stream.concat(words("ip netns exec " + sender).stream(), command.stream()).toList());
  }

  /** Starts TCP that sends all it can. Returns the receiver, which reports twice a second. */
  Child flow(String address, int port) throws IOException {
    Child server =
        start(
            words(
                "ip netns exec %s iperf3 -s -p %d -i 0.5 -f k --forceflush"
                    .formatted(receiver, port)));
    server.awaitLine("Server listening");
    // The receiver counts whole blocks.
    inSender(words("iperf3 -c %s -p %d -t 0 -l 16K ".formatted(address, port)));
    return server;
  }

  static List<String> words(String command) {
    return List.of(command.split(" "));
  }

  private Child start(List<String> command) throws IOException {
    children.add(new Child(new ProcessBuilder(command), folder.resolve(children.size() + ".log")));
    return children.get(children.size() - 1);
  }

  @Override
  public void close() throws IOException {
    children.forEach(Child::kill);
    for (String name : made) {
      run("ip netns delete " + name);
    }
  }
}
