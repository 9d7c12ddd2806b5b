/** What the cut of each cable would cost. */
@NullMarked
package dev.weir.explain.failures;

import org.jspecify.annotations.NullMarked;
