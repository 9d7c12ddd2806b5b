/** What the failure of each cable, node or risk group would cost. */
@NullMarked
package dev.weir.explain.failures;

import org.jspecify.annotations.NullMarked;
