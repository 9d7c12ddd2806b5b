/** The job's operators, and their wiring. */
@NullMarked
package dev.weir.flink.stage;

import org.jspecify.annotations.NullMarked;
