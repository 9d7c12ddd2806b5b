/** Opens and decodes a text file, and splits it into words. */
@NullMarked
package dev.weir.format.text;

import org.jspecify.annotations.NullMarked;
