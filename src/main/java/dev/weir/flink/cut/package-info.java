/** Where the topology topic may be cut, so that no epoch holds a part of a batch. */
@NullMarked
package dev.weir.flink.cut;

import org.jspecify.annotations.NullMarked;
