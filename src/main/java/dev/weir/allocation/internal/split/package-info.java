/**
 * The source side of the levels when sources have several routes: what each source has been given
 * so far, and its part in the next search.
 */
@NullMarked
package dev.weir.allocation.internal.split;

import org.jspecify.annotations.NullMarked;
