/** The cheapest loop-free paths between nodes, for files and for the job alike. */
@NullMarked
package dev.weir.routing;

import org.jspecify.annotations.NullMarked;
