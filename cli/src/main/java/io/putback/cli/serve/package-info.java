/** The command that starts the local page. */
@NullMarked
package io.putback.cli.serve;

import org.jspecify.annotations.NullMarked;
