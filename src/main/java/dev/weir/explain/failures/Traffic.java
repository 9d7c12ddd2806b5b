package dev.weir.explain.failures;

import dev.weir.format.Moment;
import dev.weir.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * A network under one traffic matrix.
 *
 * @param when which matrix of a series that is; null for a network on its own
 */
public record Traffic(Network network, @Nullable Moment when) {}
