/** Keeps a Linux host's multipath routes at the allocated splits. Not an API. */
@NullMarked
package dev.weir.limit.steer;

import org.jspecify.annotations.NullMarked;
