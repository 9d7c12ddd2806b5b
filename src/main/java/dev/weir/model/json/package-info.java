/** Entries as JSON, which look the same in a network file and in a topology record. Not an API. */
@NullMarked
package dev.weir.model.json;

import org.jspecify.annotations.NullMarked;
