/** A schema registry with Confluent's REST API, and topology records in its framing. */
@NullMarked
package dev.weir.topics.registry;

import org.jspecify.annotations.NullMarked;
