/** Water-filling, which solves a max-min level for sources with one route. */
@NullMarked
package dev.weir.allocation.internal.water;

import org.jspecify.annotations.NullMarked;
