/** Reads and writes the sources of a large file on all cores. */
@NullMarked
package dev.weir.format.bulk;

import org.jspecify.annotations.NullMarked;
