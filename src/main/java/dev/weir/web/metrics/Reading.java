package dev.weir.web.metrics;

import dev.weir.avro.Epoch;
import dev.weir.model.GroupStatus;
import dev.weir.model.LinkStatus;
import dev.weir.topics.health.Health;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job at one scrape.
 *
 * @param problems as {@code weir status} lists them, warnings included
 * @param epoch the last one, if there is one
 */
record Reading(
    List<Health> problems,
    @Nullable Epoch epoch,
    List<LinkStatus> links,
    List<GroupStatus> groups) {}
