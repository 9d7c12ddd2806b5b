/** Opens and decodes a text file, whatever it holds. Not an API. */
@NullMarked
package dev.weir.model.text;

import org.jspecify.annotations.NullMarked;
