/** Joins the methods to an engine: chooses one, and holds a task's sources. Not an API. */
@NullMarked
package dev.weir.allocation.internal;

import org.jspecify.annotations.NullMarked;
