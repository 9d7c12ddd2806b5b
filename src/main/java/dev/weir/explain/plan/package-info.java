/** The least capacity to add, so that all demands fit under a target load. */
@NullMarked
package dev.weir.explain.plan;

import org.jspecify.annotations.NullMarked;
