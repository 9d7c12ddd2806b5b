package dev.weir.cli.console;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Hears Ctrl-C and {@code kill}, so that a command can stop in order and exit with status 0. A
 * shutdown hook would race with those of Flink. A second signal ends the process at once.
 */
public final class StopSignal {
  private static final int INTERRUPTED = 130;

  private final CountDownLatch heard = new CountDownLatch(1);

  /** Takes over the signals. Their only API is one that the compiler warns of, hence reflection. */
  public StopSignal() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object proxy =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handler},
              (self, method, arguments) -> onSignal());
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(StopSignal.class).warn("A signal will end the process at once", e);
    }
  }

  private @Nullable Object onSignal() {
    if (isHeard()) {
      Runtime.getRuntime().halt(INTERRUPTED);
    }
    heard.countDown();
    return null;
  }

  public boolean isHeard() {
    return heard.getCount() == 0;
  }

  /** Waits at most so long, and tells whether to stop. */
  public boolean isHeardWithin(Duration time) throws InterruptedException {
    return heard.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }
}
