/** What the commands share: options, the terminal and exit statuses. */
@NullMarked
package io.putback.cli.shell;

import org.jspecify.annotations.NullMarked;
