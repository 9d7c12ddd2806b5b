package dev.weir.flink.epoch;

import dev.weir.allocation.SolverOptions;
import dev.weir.topics.codec.Encoding;
import java.io.Serializable;
import java.time.Duration;

/**
 * What the stages need to know of the job's options.
 *
 * @param deadband how far below the optimum a published rate may stay
 * @param stallTimeout how long a busy loop may make no progress
 */
public record StageOptions(
    SolverOptions solver, Encoding encoding, double deadband, Duration stallTimeout)
    implements Serializable {}
