/** The records that pass between the job's stages. */
@NullMarked
package dev.weir.flink.message;

import org.jspecify.annotations.NullMarked;
