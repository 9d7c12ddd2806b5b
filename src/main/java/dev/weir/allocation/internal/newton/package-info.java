/** Newton's method on link prices, which solves a level for sources with one route. */
@NullMarked
package dev.weir.allocation.internal.newton;

import org.jspecify.annotations.NullMarked;
