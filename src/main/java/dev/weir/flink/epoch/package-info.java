/** The life of an epoch: its cut, its rounds, and what it publishes. */
@NullMarked
package dev.weir.flink.epoch;

import org.jspecify.annotations.NullMarked;
