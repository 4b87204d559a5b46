/** The commands that fill a table: impute, assess and pool. */
@NullMarked
package io.putback.cli.fill;

import org.jspecify.annotations.NullMarked;
