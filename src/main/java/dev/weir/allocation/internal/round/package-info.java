/** What the link side asks the source tasks in a round, and what they reply. */
@NullMarked
package dev.weir.allocation.internal.round;

import org.jspecify.annotations.NullMarked;
