/** The graph formats of other tools, with a class for each. */
@NullMarked
package dev.weir.format.graph;

import org.jspecify.annotations.NullMarked;
