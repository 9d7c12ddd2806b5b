package dev.weir.limit.tc;

import static java.util.Objects.requireNonNull;

import dev.weir.limit.core.Enrolment;
import dev.weir.limit.core.Shaper;
import dev.weir.limit.tc.Tc.HtbClass;
import dev.weir.limit.tc.Tc.Qdisc;
import dev.weir.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A device whose outgoing traffic is shaped, from when it is taken until it is closed. */
public final class ShapedDevice implements Shaper, AutoCloseable {
  private final HtbLayout layout;
  private final Tc tc;
  private final DeviceLock lock;
  private final Map<String, Double> startRates = new LinkedHashMap<>();
  private Map<String, HtbClass> measured = Map.of();
  private boolean isShaped;
  private volatile @Nullable String failure;

  /** Checks that the device can be taken, and changes nothing. */
  public ShapedDevice(HtbLayout layout) throws IOException {
    this.layout = layout;
    tc = new Tc(layout.device());
    Optional<Qdisc> foreign =
        tc.qdiscs().stream().filter(qdisc -> !qdisc.handle().equals("0:")).findFirst();
    if (foreign.isPresent() && !isOurs()) {
      throw new IOException(
          "%s has queueing of its own (%s %s), which Weir leaves alone; to remove it: tc qdisc del dev %s root"
              .formatted(
                  layout.device(), foreign.get().kind(), foreign.get().handle(), layout.device()));
    }
    lock = new DeviceLock(layout.device());
  }

  private boolean isOurs() throws IOException {
    return tc.qdiscs().contains(new Qdisc("htb", HtbLayout.HANDLE, true));
  }

  /**
   * Starts to shape at these bytes a second. Where an earlier agent has left its classes, they keep
   * their rates, and no packet goes unshaped. Returns the sources, each with the rate that it has.
   */
  public List<Enrolment> shape(Map<String, Double> rates) throws IOException {
    startRates.putAll(rates);
    if (isOurs()) {
      takeOver();
      isShaped = true;
    } else {
      List<String> commands = layout.setUp(rates);
      tc.batch(commands.subList(0, 1));
      isShaped = true;
      tc.batch(commands.subList(1, commands.size()));
    }
    measured = tc.classes();
    return layout.rules().sources().stream()
        .map(
            one ->
                new Enrolment(
                    one.id(),
                    requireNonNull(startRates.get(one.id())),
                    one.fallback(),
                    one.report()))
        .toList();
  }

  private void takeOver() throws IOException {
    Map<String, HtbClass> left = new HashMap<>(tc.classes());
    layout
        .classes()
        .forEach(
            (source, id) -> {
              HtbClass old = left.remove(id);
              if (old != null) {
                startRates.put(source, old.rate());
              }
            });
    Set<Integer> used = tc.filterPriorities();
    int free = 1;
    while (used.contains(free) || used.contains(free + 1)) {
      free += 2;
    }
    List<String> commands = new ArrayList<>(layout.setRates(startRates));
    commands.addAll(layout.addFilters(free));
    used.forEach(priority -> commands.add(layout.removeFilters(priority)));
    left.keySet().forEach(id -> commands.add(layout.removeClass(id)));
    tc.batch(commands);
  }

  @Override
  public void apply(Map<String, Grant> changed) {
    Map<String, Double> rates = new HashMap<>();
    changed.forEach((source, grant) -> rates.put(source, grant.rate()));
    try {
      tc.batch(layout.setRates(rates));
    } catch (IOException | InvalidInputException e) {
      failure = e.getMessage();
    }
  }

  @Override
  public Map<String, Usage> measure() {
    Map<String, Usage> usage = new HashMap<>();
    try {
      Map<String, HtbClass> now = tc.classes();
      layout
          .classes()
          .forEach(
              (source, id) -> {
                HtbClass was = measured.get(id);
                HtbClass is = now.get(id);
                if (was != null && is != null) {
                  usage.put(
                      source,
                      new Usage(is.sent() - was.sent(), was.hasBacklog() && is.hasBacklog()));
                }
              });
      measured = now;
    } catch (IOException | InvalidInputException e) {
      failure = e.getMessage();
    }
    return usage;
  }

  /** Fails if a rate could not be set, or the queueing is gone. The device then stays as it is. */
  public void check() throws IOException {
    isShaped = false;
    if (!isOurs()) {
      throw new IOException("something else has replaced the queueing of " + layout.device());
    }
    if (failure != null) {
      throw new IOException(failure);
    }
    isShaped = true;
  }

  /** Gives the device its default queueing back. */
  @Override
  public void close() throws IOException {
    try (lock) {
      if (isShaped && isOurs()) {
        tc.batch(List.of(layout.tearDown()));
      }
    }
  }
}
