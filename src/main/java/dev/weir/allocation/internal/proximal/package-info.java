/**
 * The proximal Newton method, which solves one program over sources with several routes. {@link
 * dev.weir.allocation.internal.proximal.ProximalSearch} states it.
 */
@NullMarked
package dev.weir.allocation.internal.proximal;

import org.jspecify.annotations.NullMarked;
