/** The names that people give to columns and attributes, and what their values mean. */
@NullMarked
package dev.weir.format.fields;

import org.jspecify.annotations.NullMarked;
