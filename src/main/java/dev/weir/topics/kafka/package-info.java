/** The names and settings of Weir's topics, and Kafka clients for them. Not an API. */
@NullMarked
package dev.weir.topics.kafka;

import org.jspecify.annotations.NullMarked;
