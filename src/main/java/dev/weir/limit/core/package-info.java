/**
 * What all limiters share: when a rate comes into force, and what demand is reported. Not an API.
 */
@NullMarked
package dev.weir.limit.core;

import org.jspecify.annotations.NullMarked;
