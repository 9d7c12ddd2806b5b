/** What the agents for a Linux host share: rules files, addresses and iproute2. Not an API. */
@NullMarked
package dev.weir.limit.linux;

import org.jspecify.annotations.NullMarked;
