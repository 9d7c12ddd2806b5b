/** The page's edits, which are {@code state/} and {@code demand/} records. */
@NullMarked
package dev.weir.web.edit;

import org.jspecify.annotations.NullMarked;
