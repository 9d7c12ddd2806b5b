/** Links, routes and sources as packed arrays. */
@NullMarked
package dev.weir.allocation.internal.table;

import org.jspecify.annotations.NullMarked;
