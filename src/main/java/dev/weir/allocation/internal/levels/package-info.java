/**
 * The link side of the levels when sources have several routes: the program that each level solves,
 * and what it hands on.
 */
@NullMarked
package dev.weir.allocation.internal.levels;

import org.jspecify.annotations.NullMarked;
