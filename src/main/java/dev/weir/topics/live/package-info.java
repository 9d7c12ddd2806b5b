/** The one follower of whole epochs and of the topology that they solved. Not an API. */
@NullMarked
package dev.weir.topics.live;

import org.jspecify.annotations.NullMarked;
