/** The problem file and the reports of {@code weir control}. Not an API. */
@NullMarked
package dev.weir.control.io;

import org.jspecify.annotations.NullMarked;
