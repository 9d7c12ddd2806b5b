/** The least capacity that gives one source its demand. */
@NullMarked
package dev.weir.explain.widening;

import org.jspecify.annotations.NullMarked;
