package dev.weir.allocation.internal.round;

import dev.weir.model.Status;

/**
 * How a solve ended.
 *
 * @param finish what the source tasks must be told to get their rates
 */
public record Outcome(Status status, long rounds, double residual, Finish finish) {}
