/** What commands need of a terminal: notes, logs, signals and exit statuses. */
@NullMarked
package dev.weir.cli.console;

import org.jspecify.annotations.NullMarked;
