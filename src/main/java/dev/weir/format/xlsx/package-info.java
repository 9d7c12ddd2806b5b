/** Reads the sheets of an .xlsx workbook as tables. Not an API. */
@NullMarked
package dev.weir.format.xlsx;

import org.jspecify.annotations.NullMarked;
