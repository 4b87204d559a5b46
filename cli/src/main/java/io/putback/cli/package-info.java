/** The command line. */
@NullMarked
package io.putback.cli;

import org.jspecify.annotations.NullMarked;
