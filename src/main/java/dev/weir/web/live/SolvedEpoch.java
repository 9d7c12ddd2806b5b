package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.explain.Situation;
import dev.weir.model.overlay.Overrides;
import dev.weir.topics.live.RecentChanges;
import java.util.List;
import java.util.Map;

/**
 * One whole epoch, with the topology that it solved.
 *
 * @param overrides the records that stand in for demands and states
 * @param beforeCut for links whose capacity is 0, the capacity that they last had, where it is
 *     known
 * @param changes the recent changes up to this epoch, oldest first
 */
public record SolvedEpoch(
    Epoch epoch,
    Situation situation,
    Overrides overrides,
    Map<String, Double> beforeCut,
    List<RecentChanges.Change> changes) {}
