package dev.weir.topics.write;

import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Source;
import dev.weir.model.internal.Buckets;
import dev.weir.model.internal.PackedSources;
import dev.weir.model.internal.RouteIndex;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The records of a network, by number: its settings, groups, nodes, links and sources. Each is
 * encoded when it is asked for. Sources are in order of route, so that writer and job each code a
 * route once.
 */
final class NetworkRecords {
  private final Network network;
  private final IntPredicate statesDemand;
  private final int firstGroup;
  private final int firstNode;
  private final int firstLink;
  private final int firstSource;
  private final int[] sources;

  /** Takes a network from a program, where a demand of 0 is the default and so not stated. */
  NetworkRecords(Network network, boolean withSettings) {
    this(network, withSettings, source -> network.sources().get(source).demand() > 0);
  }

  NetworkRecords(Network network, boolean withSettings, IntPredicate statesDemand) {
    this.network = network;
    this.statesDemand = statesDemand;
    firstGroup = withSettings ? 1 : 0;
    firstNode = firstGroup + network.groups().size();
    firstLink = firstNode + network.nodes().size();
    firstSource = firstLink + network.links().size();
    RouteIndex index = network.routeIndex();
    int[] routes = Arrays.stream(index.routeOf()).map(route -> route - RouteIndex.NONE).toArray();
    sources = Buckets.order(routes, index.starts().length);
  }

  Network network() {
    return network;
  }

  int size() {
    return firstSource + sources.length;
  }

  Key key(int record) {
    if (record >= firstSource) {
      List<Source> all = network.sources();
      int at = sources[record - firstSource];
      return new Key(
          EntryType.SOURCE, all instanceof PackedSources packed ? packed.id(at) : all.get(at).id());
    }
    if (record >= firstLink) {
      return new Key(EntryType.LINK, link(record).id());
    }
    if (record >= firstNode) {
      return new Key(EntryType.NODE, node(record).id());
    }
    return record >= firstGroup
        ? new Key(EntryType.GROUP, group(record).id())
        : StoredTopology.SETTINGS;
  }

  Update update(int record) {
    if (record >= firstSource) {
      Source source = source(record);
      return Update.put(EntryType.SOURCE, source.id(), source);
    }
    if (record >= firstLink) {
      return Update.put(EntryType.LINK, link(record).id(), link(record));
    }
    if (record >= firstNode) {
      return Update.put(EntryType.NODE, node(record).id(), node(record));
    }
    return record >= firstGroup
        ? Update.put(EntryType.GROUP, group(record).id(), group(record))
        : Update.put(EntryType.SETTINGS, "", network.settings());
  }

  /** Tells whether a record is of a source that states a demand, which then is to count. */
  boolean statesDemand(int record) {
    return record >= firstSource && statesDemand.test(sources[record - firstSource]);
  }

  boolean hasLease(int record) {
    return record >= firstSource && source(record).ttl() != Source.NO_LEASE;
  }

  private Group group(int record) {
    return network.groups().get(record - firstGroup);
  }

  private Node node(int record) {
    return network.nodes().get(record - firstNode);
  }

  private Link link(int record) {
    return network.links().get(record - firstLink);
  }

  private Source source(int record) {
    return network.sources().get(sources[record - firstSource]);
  }
}
