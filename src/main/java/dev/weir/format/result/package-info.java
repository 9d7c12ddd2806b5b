/** Writes a result as a table, JSON or CSV. */
@NullMarked
package dev.weir.format.result;

import org.jspecify.annotations.NullMarked;
