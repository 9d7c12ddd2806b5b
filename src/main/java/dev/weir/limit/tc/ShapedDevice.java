package dev.weir.limit.tc;

import static java.util.Objects.requireNonNull;

import dev.weir.limit.core.Enrolment;
import dev.weir.limit.core.Shaper;
import dev.weir.limit.linux.AgentLock;
import dev.weir.limit.tc.Tc.HtbClass;
import dev.weir.limit.tc.Tc.Qdisc;
import dev.weir.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device whose outgoing traffic is shaped, from when it is taken until it is closed. */
public final class ShapedDevice implements Shaper, AutoCloseable {
  private final HtbLayout layout;
  private final Tc tc;
  private final AgentLock lock;
  private final Consumer<String> notes;
  private final Map<String, Double> rates = new HashMap<>();

  /** Each source's highest rate since its queue was last emptied, which bounds its backlog. */
  private final Map<String, Double> peaks = new HashMap<>();

  private final Set<Escape> unseen = EnumSet.allOf(Escape.class);
  private LeafQueue queue = LeafQueue.FIFO;
  private int mtu;
  private Map<String, HtbClass> atStart = Map.of();
  private Map<String, HtbClass> measured = Map.of();
  private boolean isShaped;
  private volatile @Nullable String failure;

  /** Checks that the device can be taken, and changes nothing. */
  public ShapedDevice(HtbLayout layout, Consumer<String> notes) throws IOException {
    this.layout = layout;
    this.notes = notes;
    tc = new Tc(layout.device());
    Optional<Qdisc> foreign =
        tc.qdiscs().stream().filter(qdisc -> !qdisc.handle().equals("0:")).findFirst();
    if (foreign.isPresent() && !isOurs()) {
      throw new IOException(
          "%s has queueing of its own (%s %s), which Weir leaves alone; to remove it: tc qdisc del dev %s root"
              .formatted(
                  layout.device(), foreign.get().kind(), foreign.get().handle(), layout.device()));
    }
    mtu = tc.mtu();
    lock = new AgentLock(layout.device(), "another weir enforce is shaping " + layout.device());
  }

  private boolean isOurs() throws IOException {
    return tc.qdiscs().contains(new Qdisc("htb", HtbLayout.HANDLE, true));
  }

  /**
   * Starts to shape at these bytes a second. Where an earlier agent has left its classes, they keep
   * their rates, and no packet goes unshaped. Returns the sources, each with the rate that it has.
   *
   * @param wanted the kind of queue, or null for the best that the kernel has
   */
  public synchronized List<Enrolment> shape(Map<String, Double> given, @Nullable LeafQueue wanted)
      throws IOException {
    if (!isOurs()) {
      tc.batch(List.of(layout.addRoot()));
      isShaped = true;
    }
    tc.batch(layout.addCounters());
    queue = wanted == null ? bestQueue() : wanted;
    atStart = tc.classes();
    Map<String, Double> start = new HashMap<>(given);
    Map<String, HtbClass> left = new HashMap<>(atStart);
    Stream.of(Escape.values()).forEach(kind -> left.remove(kind.classId()));
    layout
        .classes()
        .forEach(
            (source, id) -> {
              HtbClass old = left.remove(id);
              if (old != null) {
                start.put(source, old.rate());
                peaks.put(source, Double.POSITIVE_INFINITY);
              }
            });
    List<String> commands = setRates(start);
    commands.addAll(replaceFilters());
    left.keySet().forEach(id -> commands.add(layout.removeClass(id)));
    tc.batch(commands);
    isShaped = true;
    measured = tc.classes();
    return layout.rules().sources().stream()
        .map(
            one ->
                new Enrolment(
                    one.id(), requireNonNull(start.get(one.id())), one.fallback(), one.report()))
        .toList();
  }

  /** Only a trial is sure, since a container does not see the modules of its kernel. */
  private LeafQueue bestQueue() {
    String counter = "dev " + layout.device() + " parent " + Escape.FRAGMENT.classId();
    try {
      tc.batch(List.of("qdisc replace " + counter + " fq_codel", "qdisc del " + counter));
      return LeafQueue.FQ_CODEL;
    } catch (IOException e) {
      return LeafQueue.FIFO;
    }
  }

  private List<String> replaceFilters() throws IOException {
    SortedSet<Integer> old = tc.filterPriorities();
    Filters filters = layout.filters();
    boolean fitsBefore = old.isEmpty() || filters.priorities() < old.first();
    List<String> commands = new ArrayList<>(filters.commands(fitsBefore ? 1 : old.last() + 1));
    old.forEach(priority -> commands.add(layout.removeFilters(priority)));
    return commands;
  }

  private List<String> setRates(Map<String, Double> changed) {
    List<String> commands = new ArrayList<>();
    changed.forEach(
        (source, given) -> {
          double rate = HtbLayout.bounded(given);
          commands.add(layout.setRate(source, rate));
          if (peaks.merge(source, rate, Math::max) > LeafQueue.FALL_THAT_EMPTIES * rate) {
            commands.add(layout.emptyQueue(source));
            peaks.put(source, rate);
          }
          commands.add(layout.setQueue(source, rate, queue, mtu));
        });
    rates.putAll(changed);
    return commands;
  }

  @Override
  public synchronized void apply(Map<String, Grant> changed) {
    Map<String, Double> granted = new HashMap<>();
    changed.forEach((source, grant) -> granted.put(source, grant.rate()));
    try {
      tc.batch(setRates(granted));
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

  /**
   * Tells of packets that escape the rules. Fails if a rate could not be set, or the queueing is
   * gone; the device then stays as it is.
   */
  public void check() throws IOException {
    isShaped = false;
    if (!isOurs()) {
      throw new IOException("something else has replaced the queueing of " + layout.device());
    }
    if (failure != null) {
      throw new IOException(failure);
    }
    followMtu();
    noteEscapes();
    isShaped = true;
  }

  /** A queue drops a packet that is longer than it expects. */
  private void followMtu() throws IOException {
    int now = tc.mtu();
    synchronized (this) {
      if (now != mtu) {
        mtu = now;
        tc.batch(setRates(Map.copyOf(rates)));
      }
    }
  }

  private void noteEscapes() throws IOException {
    Map<String, HtbClass> now = tc.classes();
    for (Escape kind : List.copyOf(unseen)) {
      if (sent(now, kind) > sent(atStart, kind)) {
        unseen.remove(kind);
        notes.accept(kind.note());
      }
    }
  }

  private static long sent(Map<String, HtbClass> classes, Escape kind) {
    HtbClass counter = classes.get(kind.classId());
    return counter == null ? 0 : counter.sent();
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
