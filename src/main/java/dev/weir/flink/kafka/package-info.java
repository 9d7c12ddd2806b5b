/** The job's Kafka source and sinks, and what it reads from its topics at the start. */
@NullMarked
package dev.weir.flink.kafka;

import org.jspecify.annotations.NullMarked;
