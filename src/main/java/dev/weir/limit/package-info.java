/** Holds an application's traffic to its allocation. Start with {@link dev.weir.limit.Limiters}. */
@NullMarked
package dev.weir.limit;

import org.jspecify.annotations.NullMarked;
