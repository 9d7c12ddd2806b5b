package dev.weir.topics.current;

import static java.util.Objects.requireNonNull;

import dev.weir.avro.Epoch;
import dev.weir.model.DemandOverride;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries of a topology as a job would take them: the last good value of each key. */
public final class LiveTopology {
  private static final int MOST_PROBLEMS = 5;

  private final Map<Key, Object> entries;

  LiveTopology(Map<Key, Object> entries) {
    this.entries = entries;
  }

  /** Reads what the topic holds now. The warnings hear of what may be missing. */
  public static LiveTopology read(Connection connection, Consumer<String> warnings)
      throws IOException {
    return new TopologyScan(connection, type -> true).now(warnings);
  }

  /** Reads only the links and their states, which is sooner done where sources are many. */
  public static LiveTopology readLinks(Connection connection, Consumer<String> warnings)
      throws IOException {
    return new TopologyScan(connection, Set.of(EntryType.LINK, EntryType.STATE)::contains)
        .now(warnings);
  }

  /** Reads the topology that an epoch solved. */
  public static LiveTopology solvedBy(Connection connection, Epoch epoch) throws IOException {
    return new TopologyScan(connection, type -> true).asOf(epoch);
  }

  /** Returns an entry as its own record gives it, or null. */
  @SuppressWarnings("unchecked") // Each value was decoded by the type of its key.
  public <T> @Nullable T find(EntryType<T> type, String id) {
    return (T) entries.get(new Key(type, id));
  }

  /** Returns the entries of one kind as their own records give them, in the order of their ids. */
  public <T> List<T> all(EntryType<T> type) {
    return entries.keySet().stream()
        .filter(key -> key.type() == type)
        .map(Key::id)
        .sorted()
        .map(id -> requireNonNull(find(type, id)))
        .toList();
  }

  Map<Key, Object> entries() {
    return entries;
  }

  public Settings settings() {
    return Objects.requireNonNullElse(find(EntryType.SETTINGS, ""), Settings.DEFAULT);
  }

  /** Returns one of the topology's own links with the state that is in force. */
  public Link inForce(Link link) {
    StateOverride state = find(EntryType.STATE, link.id());
    return state == null ? link : state.applyTo(link);
  }

  /** Returns one of its own sources with the demand that is in force. */
  public Source inForce(Source source) {
    DemandOverride demand = find(EntryType.DEMAND, source.id());
    return demand == null ? source : demand.applyTo(source);
  }

  /** Returns the ids of the links that routes name and the topology lacks. */
  public List<String> absentLinks() {
    Set<List<String>> routes = new HashSet<>();
    for (Object entry : entries.values()) {
      if (entry instanceof Source source) {
        routes.addAll(source.givenRoutes());
      }
    }
    return routes.stream()
        .flatMap(List::stream)
        .distinct()
        .filter(id -> find(EntryType.LINK, id) == null)
        .sorted()
        .toList();
  }

  /** Says which groups hang under the top against their records, and which sources are in none. */
  public List<String> groupProblems() {
    GroupTree tree = GroupTree.of(all(EntryType.GROUP));
    List<String> problems = new ArrayList<>();
    tree.problems().stream()
        .limit(MOST_PROBLEMS)
        .forEach(problem -> problems.add(problem + "; such a group counts as one at the top"));
    List<Source> strays =
        entries.values().stream()
            .filter(Source.class::isInstance)
            .map(Source.class::cast)
            .filter(source -> source.group() != null && tree.index(source.group()) == GroupTree.TOP)
            .sorted(Comparator.comparing(Source::id))
            .toList();
    if (!strays.isEmpty()) {
      problems.add(
          "the group of %s is absent, such as %s of %s; such a source counts as in no group"
              .formatted(
                  Text.count(strays.size(), "source"),
                  Text.quote(requireNonNull(strays.get(0).group())),
                  Text.quote(strays.get(0).id())));
    }
    return problems;
  }

  /** Returns the keys of the demands or the states that wait for their source or link. */
  public List<String> unmatched(EntryType<?> type, EntryType<?> target) {
    return entries.keySet().stream()
        .filter(key -> key.type() == type && find(target, key.id()) == null)
        .map(Key::text)
        .sorted()
        .toList();
  }

  /**
   * Returns the network with the demands and states in force. It has the job's rates, since each of
   * the {@link #absentLinks} is there with no capacity.
   */
  public Network network() {
    List<Link> links = new ArrayList<>(all(EntryType.LINK));
    links.replaceAll(this::inForce);
    absentLinks().forEach(id -> links.add(new Link(id, 0)));
    GroupTree tree = GroupTree.of(all(EntryType.GROUP));
    List<Source> sources =
        all(EntryType.SOURCE).stream().map(this::inForce).map(tree::admit).toList();
    return new Network(settings(), links, sources, all(EntryType.NODE), tree.asHung());
  }

  /** Returns the topology as it would be after these updates. */
  public LiveTopology after(List<Update> updates) {
    Map<Key, Object> next = new HashMap<>(entries);
    for (Update update : updates) {
      Key key = Key.parse(update.key());
      byte[] value = update.value();
      if (value == null) {
        next.remove(key);
      } else {
        next.put(key, key.type().decode(key.id(), value));
      }
    }
    return new LiveTopology(next);
  }
}
