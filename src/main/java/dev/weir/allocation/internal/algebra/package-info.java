/** Vectors, the matrix of link pairs, and solving linear systems with it. */
@NullMarked
package dev.weir.allocation.internal.algebra;

import org.jspecify.annotations.NullMarked;
