/** The topology as its topic holds it at one moment, whether or not a job runs. Not an API. */
@NullMarked
package dev.weir.topics.current;

import org.jspecify.annotations.NullMarked;
