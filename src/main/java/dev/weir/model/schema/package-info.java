/** The fields of each kind of entry, which every reader and writer follows. Not an API. */
@NullMarked
package dev.weir.model.schema;

import org.jspecify.annotations.NullMarked;
