/** Algorithm 2 of Iiduka's paper. */
@NullMarked
package dev.weir.allocation.internal.incremental;

import org.jspecify.annotations.NullMarked;
