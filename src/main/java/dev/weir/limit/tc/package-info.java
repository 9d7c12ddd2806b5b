/** Shapes a Linux interface with HTB. Not an API. */
@NullMarked
package dev.weir.limit.tc;

import org.jspecify.annotations.NullMarked;
