package dev.weir.flink.message;

import org.jspecify.annotations.Nullable;

/** A record of the topology topic as Kafka gave it. */
public record RawRecord(
    byte @Nullable [] key, byte @Nullable [] value, int partition, long offset, long timestamp) {}
