/** Writes the topology: single updates, batches, and whole networks. Not an API. */
@NullMarked
package dev.weir.topics.write;

import org.jspecify.annotations.NullMarked;
