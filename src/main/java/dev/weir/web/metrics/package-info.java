/**
 * A job's figures for Prometheus. It reads no allocation, so its cost does not grow with the
 * sources.
 */
@NullMarked
package dev.weir.web.metrics;

import org.jspecify.annotations.NullMarked;
