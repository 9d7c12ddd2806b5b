/** Limits on entries that depend on the method. Not an API. */
@NullMarked
package dev.weir.model.rules;

import org.jspecify.annotations.NullMarked;
