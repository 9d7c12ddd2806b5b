package dev.weir.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.embedded.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/**
 * Serves a page on loopback under the path /weir/. It can hang without closing, as a tunnel may.
 */
final class Proxy implements AutoCloseable {
  private final ServerSocket listener =
      new ServerSocket(0, 50, InetAddress.getByName(Ports.LOOPBACK));
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile Hold hold = new Hold("", CompletableFuture.completedFuture(null));

  /** Keeps back the bytes that hold some text, until it is released. */
  private record Hold(String text, CompletableFuture<Void> released) {}

  private interface Work {
    void run() throws IOException;
  }

  Proxy(int target) throws IOException {
    start(
        () -> {
          while (!listener.isClosed()) {
            Socket browser = listener.accept();
            Socket server = new Socket(Ports.LOOPBACK, target);
            sockets.addAll(List.of(browser, server));
            // A request outside the path loses its way, as it would behind a real proxy.
            start(
                () ->
                    copy(
                        browser,
                        server,
                        text ->
                            text.replaceFirst("^(GET|POST) /(?!weir/)", "$1 /elsewhere/")
                                .replaceFirst("^(GET|POST) /weir/", "$1 /")));
            start(() -> copy(server, browser, text -> text));
          }
        });
  }

  String address() {
    return "http://" + Ports.LOOPBACK + ":" + listener.getLocalPort() + "/weir/";
  }

  /** Holds up whatever has this text in it, in either direction. With "", that is everything. */
  void hold(String text) {
    hold = new Hold(text, new CompletableFuture<>());
  }

  void release() {
    hold.released().complete(null);
  }

  private void copy(Socket from, Socket to, UnaryOperator<String> change) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(buffer)) >= 0; ) {
        String text = new String(buffer, 0, length, ISO_8859_1);
        Hold now = hold;
        if (text.contains(now.text())) {
          now.released().join();
        }
        to.getOutputStream().write(change.apply(text).getBytes(ISO_8859_1));
      }
    }
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                return;
              }
            },
            "proxy");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    release();
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
