package dev.weir.web;

import com.sun.net.httpserver.HttpServer;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.web.live.LiveModel;
import dev.weir.web.metrics.JobMetrics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** The server of the live page. It only reads a job's topics, unless edits are allowed. */
public final class Dashboard implements AutoCloseable {
  /** How long the model outlives the last open page. */
  private static final Duration LINGER = Duration.ofMinutes(3);

  private final HttpServer server;
  private final Guard guard;
  private final ExecutorService threads = Executors.newCachedThreadPool(Dashboard::thread);
  private @Nullable LiveModel model;
  private @Nullable JobMetrics metrics;

  /**
   * The job to show.
   *
   * @param editable whether the page may edit links and demands
   * @param flink the address of Flink's own page, if it is known
   * @param practice whether the network is the demo's, so that only a large raise needs
   *     confirmation
   */
  public record Job(
      Connection connection, boolean editable, @Nullable URI flink, boolean practice) {
    /** Describes a job whose rates matter. */
    public Job(Connection connection, boolean editable, @Nullable URI flink) {
      this(connection, editable, flink, false);
    }
  }

  /**
   * Takes the port at once. Requests wait until {@link #serve}.
   *
   * @param port 0 for any free one
   * @param hostNames further names under which browsers may ask for the page
   */
  public Dashboard(String host, int port, List<String> hostNames) throws IOException {
    if (port < 0 || port > 65_535) {
      throw new InvalidInputException("--web-port must be from 0 to 65535, but is " + port);
    }
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new InvalidInputException("--web-host " + Text.quote(host) + " is not a known address");
    }
    List<String> names = new ArrayList<>(hostNames);
    names.add(host);
    guard = new Guard(names, !address.getAddress().isLoopbackAddress());
    // Otherwise each small answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(address, 0);
    } catch (SocketException e) {
      throw new IOException(
          "cannot listen on port %d of %s (%s); choose another with --web-port"
              .formatted(port, host, e.getMessage()),
          e);
    }
  }

  /** Starts to answer. The topics are not read until a browser or Prometheus asks. */
  public void serve(Job job) {
    model = new LiveModel(job.connection(), LINGER);
    metrics = new JobMetrics(job.connection());
    server.createContext("/", new Endpoints(job, guard, model, metrics));
    server.setExecutor(threads);
    server.start();
  }

  /** Returns the address of the page, for a browser on this machine. */
  public URI page() {
    InetAddress address = server.getAddress().getAddress();
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    String shown =
        !host.contains(":") ? host : address.isLoopbackAddress() ? "[::1]" : "[" + host + "]";
    return URI.create("http://" + shown + ":" + server.getAddress().getPort() + "/");
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "weir-page");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    if (model == null || metrics == null) {
      // Only a server that has started lets go of its port.
      server.start();
    } else {
      model.close();
      metrics.close();
    }
    server.stop(0);
    threads.shutdownNow();
  }
}
