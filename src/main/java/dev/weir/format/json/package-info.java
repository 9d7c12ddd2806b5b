/** Weir's own network file. */
@NullMarked
package dev.weir.format.json;

import org.jspecify.annotations.NullMarked;
