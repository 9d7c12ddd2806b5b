/** What the page is sent. */
@NullMarked
package dev.weir.web.view;

import org.jspecify.annotations.NullMarked;
