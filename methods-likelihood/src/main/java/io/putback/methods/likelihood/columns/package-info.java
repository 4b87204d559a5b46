/** How the models code a table, and split its columns between them. */
@NullMarked
package io.putback.methods.likelihood.columns;

import org.jspecify.annotations.NullMarked;
