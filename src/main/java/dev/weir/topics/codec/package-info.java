/** The keys and values of Weir's records, as bytes. Not an API. */
@NullMarked
package dev.weir.topics.codec;

import org.jspecify.annotations.NullMarked;
