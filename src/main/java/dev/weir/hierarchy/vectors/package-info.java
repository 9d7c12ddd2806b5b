/** Arithmetic and checks on the vectors of the general solver. Not an API. */
@NullMarked
package dev.weir.hierarchy.vectors;

import org.jspecify.annotations.NullMarked;
