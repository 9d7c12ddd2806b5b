/** What a file says before it is checked, and the steps that make links and sources of it. */
@NullMarked
package dev.weir.format.draft;

import org.jspecify.annotations.NullMarked;
