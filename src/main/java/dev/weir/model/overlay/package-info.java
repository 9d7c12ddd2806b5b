/** The demands and states that stand in for those of sources and links. */
@NullMarked
package dev.weir.model.overlay;

import org.jspecify.annotations.NullMarked;
