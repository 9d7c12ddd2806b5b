/** Recognises files, and joins a topology and its demands into a network. */
@NullMarked
package dev.weir.format;

import org.jspecify.annotations.NullMarked;
