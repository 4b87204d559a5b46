/** Whole jobs, from file to file, as the command line and the page run them. */
@NullMarked
package io.putback.workflow;

import org.jspecify.annotations.NullMarked;
