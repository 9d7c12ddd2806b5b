/** Rates as people write and read them. */
@NullMarked
package dev.weir.format.units;

import org.jspecify.annotations.NullMarked;
