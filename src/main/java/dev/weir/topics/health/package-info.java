/** Whether a job is alive and keeps up, and if not, why. Not an API. */
@NullMarked
package dev.weir.topics.health;

import org.jspecify.annotations.NullMarked;
