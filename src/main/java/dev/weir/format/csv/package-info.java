/** Tables and matrices, as spreadsheets save them. */
@NullMarked
package dev.weir.format.csv;

import org.jspecify.annotations.NullMarked;
