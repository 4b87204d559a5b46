/** The commands that describe a table or the providers: inspect, cluster and list. */
@NullMarked
package io.putback.cli.describe;

import org.jspecify.annotations.NullMarked;
