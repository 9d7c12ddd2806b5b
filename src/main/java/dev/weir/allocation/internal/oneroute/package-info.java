/** One level for sources that have one route each: who takes part, packed by route. */
@NullMarked
package dev.weir.allocation.internal.oneroute;

import org.jspecify.annotations.NullMarked;
