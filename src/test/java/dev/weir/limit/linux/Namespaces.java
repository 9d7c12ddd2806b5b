package dev.weir.limit.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.cli.Main;
import dev.weir.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Three network namespaces that are joined to nothing else. Cable n, of two, runs from the sender's
 * out{n} to the receiver's addresses 10.9.n.2 and fd09:n::2. A client, 10.8.0.2, is behind the
 * sender, which forwards for it.
 */
public final class Namespaces implements AutoCloseable {
  /** A namespace. */
  public enum Host {
    CLIENT,
    SENDER,
    RECEIVER;

    @Override
    public String toString() {
      return "weir-" + name().toLowerCase(Locale.ROOT) + "-" + ProcessHandle.current().pid();
    }
  }

  private final Path folder;
  private final List<Host> made = new ArrayList<>();
  private final List<Child> children = new ArrayList<>();

  public Namespaces(Path folder) {
    this.folder = folder;
  }

  /** Makes the namespaces and the cables, or skips the test on a machine that cannot. */
  public void make() throws IOException {
    Optional<String> obstacle = addHosts();
    if (obstacle.isPresent()) {
      String message = "The test with real traffic is skipped, since " + obstacle.get();
      assertThat(Boolean.getBoolean("weir.requireRoot")).as(message).isFalse();
      System.out.println(message);
      assumeTrue(false, message);
    }
    for (int cable = 0; cable < 2; cable++) {
      connect("out" + cable, Host.RECEIVER, "in" + cable, 9, cable);
    }
    connect("lan", Host.CLIENT, "eth0", 8, 0);
    run(Host.SENDER, "sysctl -w net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1");
    ip(Host.CLIENT, "route add default via 10.8.0.1", "route add ::/0 via fd08::1");
    ip(Host.RECEIVER, "route add default via 10.9.0.1", "route add ::/0 via fd09::1");
  }

  private Optional<String> addHosts() {
    try {
      for (Host host : Host.values()) {
        Child add = start(words("ip netns add " + host));
        if (add.exit() != 0) {
          return Optional.of("it needs root: " + add.output().strip());
        }
        made.add(host);
        run(host, "sysctl -w net.ipv6.conf.default.accept_dad=0 net.ipv4.conf.all.rp_filter=0");
        run(host, "sysctl -w net.ipv4.conf.default.rp_filter=0");
      }
      start(words("iperf3 --version")).exit();
      start(words("python3 --version")).exit();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("it needs iproute2, sysctl, iperf3 and python3: " + e.getMessage());
    }
  }

  private void connect(String near, Host host, String far, int net, int cable) throws IOException {
    ip(Host.SENDER, "link add name %s type veth peer name %s netns %s".formatted(near, far, host));
    for (int end = 1; end <= 2; end++) {
      String device = end == 1 ? near : far;
      ip(
          end == 1 ? Host.SENDER : host,
          "addr add 10.%d.%d.%d/24 dev %s".formatted(net, cable, end, device),
          "addr add fd0%d:%d::%d/64 dev %s".formatted(net, cable, end, device),
          "link set dev " + device + " up",
          "link set dev lo up");
    }
  }

  /** Runs commands of {@code ip}, and returns what they print. */
  public String ip(Host host, String... commands) throws IOException {
    return run(host, "ip -batch " + file("commands", String.join("\n", commands) + "\n"));
  }

  public String tc(String arguments) throws IOException {
    return run(Host.SENDER, "tc " + arguments);
  }

  public String run(Host host, String command) throws IOException {
    return outputOf(start(host, words(command)));
  }

  /** Starts a script, for what Java cannot send or is too slow to start for. */
  public Child python(Host host, String script, String... arguments) throws IOException {
    return start(
        host, Stream.concat(Stream.of("python3", "-uc", script), Stream.of(arguments)).toList());
  }

  /** Waits for a process to end well, and returns what it has printed. */
  public static String outputOf(Child child) throws IOException {
    int status = child.exit();
    assertThat(status).as(child.output()).isZero();
    return child.output();
  }

  /** Writes a file, with double quotes in place of single ones, and returns its path. */
  public String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"')).toString();
  }

  /** Starts a command of Weir on the sender, under a command such as {@code env} or none. */
  public Child weir(List<String> under, String... arguments) throws IOException {
    return java(under, Main.class, arguments);
  }

  public Child java(List<String> under, Class<?> main, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(under);
    command.addAll(Child.java(System.getProperty("java.class.path")));
    command.addAll(List.of("--add-opens=java.base/java.util=ALL-UNNAMED", main.getName()));
    command.addAll(List.of(arguments));
    return start(Host.SENDER, command);
  }

  /** Starts the broker and the job on the sender. */
  public Child up() throws IOException {
    String data = folder.resolve("data").toString();
    return weir(List.of(), "up", "--data-dir", data, "-Dparallelism.default=1");
  }

  public void publish(String network) throws IOException {
    weir(List.of(), "publish", file("network.json", network)).awaitLine("published");
  }

  public static void assertRefused(Child agent, String message) throws IOException {
    assertThat(agent.exit()).isIn(1, 2);
    assertThat(agent.output()).hasLineCount(1).contains(message);
  }

  /** Starts TCP that sends all it can. Returns the receiver, which reports twice a second. */
  public Child flow(Host from, String address, int port) throws IOException {
    Child server = start(Host.RECEIVER, words("iperf3 -s -i 0.5 -f k --forceflush -p " + port));
    server.awaitLine("Server listening");
    // The receiver counts whole blocks.
    start(from, words("iperf3 -c %s -p %d -t 0 -l 16K".formatted(address, port)));
    return server;
  }

  public static List<String> words(String command) {
    return List.of(command.split(" "));
  }

  private Child start(Host host, List<String> command) throws IOException {
    return start(Stream.concat(words("ip netns exec " + host).stream(), command.stream()).toList());
  }

  private Child start(List<String> command) throws IOException {
    children.add(new Child(new ProcessBuilder(command), folder.resolve(children.size() + ".log")));
    return children.get(children.size() - 1);
  }

  @Override
  public void close() throws IOException {
    children.forEach(Child::kill);
    for (Host host : made) {
      outputOf(start(words("ip netns delete " + host)));
    }
  }
}
