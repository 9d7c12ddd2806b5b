package dev.weir.topics;

import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.write.TopologyWriter;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Updates that an epoch covers together or not at all. They wait in memory until {@link #commit},
 * so a batch that is dropped changes nothing. For one thread.
 */
public final class Batch {
  private final TopologyWriter writer;
  private final List<Update> updates = new ArrayList<>();

  Batch(TopologyWriter writer) {
    this.writer = writer;
  }

  /** Adds or changes a link. */
  public Batch put(Link link) {
    return add(Update.put(EntryType.LINK, link.id(), link));
  }

  /** Adds or changes a source. */
  public Batch put(Source source) {
    return add(Update.put(EntryType.SOURCE, source.id(), source));
  }

  /** Gives a source a demand in place of its own, and renews the lease if that has one. */
  public Batch put(DemandOverride demand) {
    return add(Update.put(EntryType.DEMAND, demand.id(), demand));
  }

  /** Gives a link a state in place of its own. */
  public Batch put(StateOverride state) {
    return add(Update.put(EntryType.STATE, state.id(), state));
  }

  /** Adds or changes a group. */
  public Batch put(Group group) {
    return add(Update.put(EntryType.GROUP, group.id(), group));
  }

  /** Removes a group. Its sources are in none, and its children at the top, until it comes back. */
  public Batch removeGroup(String id) {
    return add(Update.remove(Key.parse("group/" + id)));
  }

  /** Places a node on the map. */
  public Batch put(Node node) {
    return add(Update.put(EntryType.NODE, node.id(), node));
  }

  /** Changes the settings. */
  public Batch put(Settings settings) {
    return add(Update.put(EntryType.SETTINGS, "", settings));
  }

  /** Removes a link. Its sources get 0 until it comes back. */
  public Batch removeLink(String id) {
    return add(Update.remove(Key.parse("link/" + id)));
  }

  /** Gives a source its own demand back. */
  public Batch removeDemand(String source) {
    return add(Update.remove(Key.parse("demand/" + source)));
  }

  /** Gives a link its own state and capacity back. */
  public Batch removeState(String link) {
    return add(Update.remove(Key.parse("state/" + link)));
  }

  /** Removes a source. */
  public Batch removeSource(String id) {
    return add(Update.remove(Key.parse("source/" + id)));
  }

  private Batch add(Update update) {
    updates.add(update);
    return this;
  }

  /**
   * Writes the updates after the client's earlier writes, waits until Kafka has them, and leaves
   * the batch empty. If it fails, Kafka has all of them or none, and the batch can be committed
   * again.
   *
   * @return false if the user or the broker has no transactions, so that they went one by one
   */
  public boolean commit() throws IOException {
    boolean whole = writer.commit(updates, sent -> {});
    updates.clear();
    return whole;
  }
}
