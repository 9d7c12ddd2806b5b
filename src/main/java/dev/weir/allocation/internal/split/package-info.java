/** Takes sources with several routes through the levels, and keeps their splits calm. */
@NullMarked
package dev.weir.allocation.internal.split;

import org.jspecify.annotations.NullMarked;
