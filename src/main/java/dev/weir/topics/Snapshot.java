package dev.weir.topics;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Result;
import dev.weir.model.Status;
import dev.weir.model.internal.IdOrder;
import dev.weir.topics.codec.Coverage;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;

/**
 * One whole epoch. From an {@link EpochReader}, the maps hold only until the reader's next call.
 *
 * @param epoch the record that ended it
 * @param sources the allocation of every source
 * @param links the status of every link
 * @param sourceChanges what differs from the epoch that the reader returned before
 * @param linkChanges likewise
 * @param groups the totals of every group; empty for a user who may not read their topic
 */
public record Snapshot(
    Epoch epoch,
    Map<String, Allocation> sources,
    Map<String, LinkStatus> links,
    Collection<Change<Allocation>> sourceChanges,
    Collection<Change<LinkStatus>> linkChanges,
    Map<String, GroupStatus> groups) {
  /** Describes an epoch that has no groups. */
  public Snapshot(
      Epoch epoch,
      Map<String, Allocation> sources,
      Map<String, LinkStatus> links,
      Collection<Change<Allocation>> sourceChanges,
      Collection<Change<LinkStatus>> linkChanges) {
    this(epoch, sources, links, sourceChanges, linkChanges, Map.of());
  }

  /** Returns a lasting copy, with sources and links in the order of their ids. */
  public Result toResult() {

    return new Result(
        Labels.parse(Status.class, "status", epoch.getStatus()),
        Labels.parse(Method.class, "method", epoch.getMethod()),
        epoch.getRounds(),
        epoch.getResidual(),
        epoch.getSolveMillis(),
        IdOrder.sorted(sources.values().toArray(new Allocation[0]), Allocation::id),
        links.values().stream().sorted(Comparator.comparing(LinkStatus::id)).toList(),
        groups.values().stream().sorted(Comparator.comparing(GroupStatus::id)).toList());
  }

  /** Tells whether the epoch covers the topology topic up to these offsets, one a partition. */
  public boolean covers(long[] offsets) {
    return Coverage.reaches(epoch, offsets);
  }
}
