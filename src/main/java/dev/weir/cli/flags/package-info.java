/** Groups of flags that several commands share. */
@NullMarked
package dev.weir.cli.flags;

import org.jspecify.annotations.NullMarked;
