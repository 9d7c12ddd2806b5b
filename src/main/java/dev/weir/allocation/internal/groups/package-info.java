/**
 * The link side of tenants: the bounds of their totals, and the heights by which the tree of groups
 * divides a level.
 */
@NullMarked
package dev.weir.allocation.internal.groups;

import org.jspecify.annotations.NullMarked;
