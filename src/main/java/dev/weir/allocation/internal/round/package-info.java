/** What the link side and the source tasks send each other in a round, and their two interfaces. */
@NullMarked
package dev.weir.allocation.internal.round;

import org.jspecify.annotations.NullMarked;
