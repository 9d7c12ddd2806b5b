/** The interior-point method, which solves one level for sources with several routes. */
@NullMarked
package dev.weir.allocation.internal.interior;

import org.jspecify.annotations.NullMarked;
